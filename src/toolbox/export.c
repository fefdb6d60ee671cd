#include "segrecalc/toolbox/export.h"
#include "segrecalc/ring/toric.h"

#include "export_names.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/ring/extension.h"
#include "segrecalc/ring/notation.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/affine.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { ONE_LINE_LENGTH = 70 };

typedef struct {
    text_buffer text;
    const ideal *ideal; /* over an extension, its ring has the generator for its one symbol */
    const ring *ring;
    const char *ideal_name, *ring_name;
    notation style;
} document;

static void add_variables(document *page, const char *between_blocks)
{
    for (int b = 0; b < page->ring->blocks; b++) {
        const int first = page->ring->block_start[b];
        for (int v = first; v < page->ring->block_start[b + 1]; v++) {
            text_add(&page->text, v == 0 ? "" : v == first ? between_blocks : ", ");
            text_add(&page->text, page->style.names[v]);
            text_add(&page->text,
                     page->style.latex && page->ring->space == SPACE_TORUS ? "^{\\pm 1}" : "");
        }
    }
}

/* On one line if they are short, and otherwise one a line. */
static void add_generators(document *page)
{
    const ideal *a = page->ideal;
    const size_t start = page->text.length;
    bool stacked = false;
    text_add(&page->text, a->count == 0 ? "0" : "");
    for (size_t i = 0; i < a->count;) {
        text_add(&page->text, i > 0 ? "," : "");
        text_add(&page->text, stacked ? "\n  " : i > 0 ? " " : "");
        notation_write(&page->text, &a->generators[i++], &page->style, a->ring);
        if (!stacked && a->count > 1 && page->text.length - start > ONE_LINE_LENGTH) {
            stacked = true;
            page->text.length = start;
            i = 0;
        }
    }
}

static void note_renamings(document *page, const char *comment)
{
    for (int v = 0; v < page->ring->variables; v++) {
        if (strcmp(page->style.names[v], page->ring->names[v]) != 0) {
            text_add_format(&page->text, "%s %s stands for %s\n", comment, page->style.names[v],
                            page->ring->names[v]);
        }
    }
}

static void note_space(document *page, const char *comment)
{
    if (page->ring->space == SPACE_AFFINE) {
        text_add_format(&page->text, "%s in affine space\n", comment);
    } else if (page->ring->space == SPACE_TORUS) {
        text_add_format(&page->text, "%s in the torus: saturate by each variable\n", comment);
    }
}

static void add_dimensions(document *page, const char *before, const char *between)
{
    for (int b = 0; b < page->ring->blocks; b++) {
        text_add_format(&page->text, "%s%d", b == 0 ? before : between,
                        ring_block_size(page->ring, b) - 1);
    }
}

static void add_macaulay2_degrees(document *page)
{
    const ring *r = page->ring;
    text_add(&page->text, ", Degrees => {");
    for (int v = 0; v < r->variables; v++) {
        const int block = ring_block_of(r, v);
        text_add(&page->text, v > 0 ? ", {" : "{");
        for (int b = 0; b < r->blocks; b++) {
            text_add_format(&page->text, b > 0 ? ",%d" : "%d", b == block);
        }
        text_add(&page->text, "}");
    }
    text_add(&page->text, "}");
}

static const char *generator_name(const document *page)
{
    return page->style.names[page->ring->variables];
}

static void add_minimal(document *page)
{
    extension_write_minimal(&page->text, page->ring->extension, generator_name(page));
}

static bool is_scalar(const document *page, const poly *f)
{
    long *degrees = memory_new((size_t)page->ideal->ring->variables, sizeof(long));
    poly_degrees(degrees, f, page->ideal->ring);
    int v = 0;
    while (v < page->ring->variables && degrees[v] <= 0) {
        v++;
    }
    memory_free(degrees);
    return v == page->ring->variables;
}

static void add_macaulay2_field(document *page)
{
    const ring *r = page->ring;
    text_add(&page->text, r->extension == NULL ? "" : r->kind == RING_PRIME ? "(GF(" : "(toField(");
    notation_write_field(&page->text, r);
    if (r->extension != NULL) {
        text_add_format(&page->text, "[%s]/(", generator_name(page));
        add_minimal(page);
        text_add(&page->text, ")))");
    }
}

static void add_weights(document *page, const char *before, const char *after)
{
    text_add(&page->text, before);
    toric_write(&page->text, page->ring->toric, "{}");
    text_add(&page->text, after);
}

/* The first of three letters that is neither the ideal nor the generator of the field. */
static char free_letter(const document *page, const char letters[3])
{
    for (;; letters++) {
        const char name[] = {*letters, '\0'};
        if (strcmp(name, page->ideal_name) != 0 &&
            (page->ring->extension == NULL || strcmp(name, generator_name(page)) != 0)) {
            return *letters;
        }
    }
}

/* The package names the variables itself, with this letter. */
static void number_variables(document *page, char **names)
{
    const char stem = free_letter(page, "xyz");
    for (int v = 0; v < page->ring->variables; v++) {
        text_buffer name = {0};
        text_add_format(&name, "%c_%d", stem, v);
        memory_free(names[v]);
        names[v] = text_take(&name);
    }
}

static void add_macaulay2_variety(document *page)
{
    const char name = free_letter(page, "XYZ");
    text_add_format(&page->text, "needsPackage \"NormalToricVarieties\";\n%c = ", name);
    add_weights(page, "normalToricVariety(", ",\n  CoefficientRing => ");
    add_macaulay2_field(page);
    text_add_format(&page->text, ", Variable => symbol %c);\n%s = ring %c;\n",
                    *page->style.names[0], page->ring_name, name);
}

static void add_macaulay2_ring(document *page)
{
    text_add_format(&page->text, "%s = ", page->ring_name);
    add_macaulay2_field(page);
    text_add(&page->text, "[");
    add_variables(page, ", ");
    if (page->ring->blocks > 1) {
        add_macaulay2_degrees(page);
    } else if (page->ring->toric != NULL) {
        add_weights(page, ", Degrees => {", "}");
    }
    text_add(&page->text, "];\n");
}

static void write_macaulay2(document *page)
{
    note_renamings(page, "--");
    note_space(page, "--");
    (page->ring->space == SPACE_TORIC ? add_macaulay2_variety : add_macaulay2_ring)(page);
    text_add_format(&page->text, "%s = ideal(", page->ideal_name);
    bool all_constant = true;
    for (size_t i = 0; i < page->ideal->count; i++) {
        all_constant = all_constant && is_scalar(page, &page->ideal->generators[i]);
    }
    if (all_constant) { /* bare numbers would make an ideal of ZZ */
        text_add_format(&page->text, "%d_%s", !ideal_is_zero(page->ideal), page->ring_name);
    } else {
        add_generators(page);
    }
    text_add(&page->text, ");");
}

static void write_singular(document *page)
{
    const ring *r = page->ring;
    note_renamings(page, "//");
    note_space(page, "//");
    text_add_format(&page->text, "ring %s = ", page->ring_name);
    if (r->kind == RING_COMPLEX) {
        text_add(&page->text, "(complex, 30, ii)");
    } else if (r->extension != NULL) {
        text_add_format(&page->text, "(%" PRIu64 ", %s)", r->characteristic, generator_name(page));
    } else { /* its prime fields end at 2^31 */
        text_add_format(&page->text,
                        r->characteristic > INT32_MAX ? "(integer, %" PRIu64 ")" : "%" PRIu64,
                        r->characteristic);
    }
    text_add(&page->text, ", (");
    add_variables(page, ", ");
    if (r->toric != NULL) {
        add_weights(page, "), wp(", ");");
    } else {
        text_add(&page->text, "), dp;");
    }
    if (r->blocks > 1) { /* Singular has no products; this comment is read back */
        add_dimensions(page, " // the product P^", " x P^");
    }
    text_add(&page->text, "\n");
    if (r->extension != NULL) {
        text_add(&page->text, "minpoly = ");
        add_minimal(page);
        text_add(&page->text, ";\n");
    }
    text_add_format(&page->text, "ideal %s = ", page->ideal_name);
    add_generators(page);
    text_add(&page->text, ";");
}

/* The field is first given the name of the ring. Sage starts with a variable x. */
static void add_sage_extension(document *page)
{
    const extension *k = page->ring->extension;
    text_add_format(&page->text, "%s.<%s> = ", page->ring_name, generator_name(page));
    if (k->characteristic == 0) {
        text_add(&page->text, "NumberField(");
    } else {
        text_add_format(&page->text, "GF(%" PRIu64 "^%ld, modulus=", k->characteristic,
                        extension_degree(k));
    }
    extension_write_minimal(&page->text, k, "x");
    text_add(&page->text, ")\n");
}

static void write_sage(document *page)
{
    note_renamings(page, "#");
    note_space(page, "#");
    if (page->ring->extension != NULL) {
        add_sage_extension(page);
    }
    text_add_format(&page->text, "%s.<", page->ring_name);
    add_variables(page, ", ");
    const bool product = page->ring->blocks > 1;
    if (product) {
        add_dimensions(page, "> = ProductProjectiveSpaces([", ", ");
    }
    text_add(&page->text, product ? "], " : "> = PolynomialRing(");
    if (page->ring->extension != NULL) {
        text_add(&page->text, page->ring_name);
    } else if (page->ring->kind == RING_PRIME) {
        text_add_format(&page->text, "GF(%" PRIu64 ")", page->ring->characteristic);
    } else {
        notation_write_field(&page->text, page->ring);
    }
    if (page->ring->toric != NULL) {
        add_weights(page, ", order=TermOrder('wdegrevlex', [", "])");
    }
    text_add_format(&page->text, ")\n%s = %s.%s", page->ideal_name, page->ring_name,
                    product ? "subscheme([" : "ideal(");
    add_generators(page);
    text_add(&page->text, product ? "])" : ")");
}

static void write_latex(document *page)
{
    text_add_format(&page->text, "%s = (", page->ideal_name);
    add_generators(page);
    text_add(&page->text, ") \\subseteq \\mathbb");
    if (page->ring->kind == RING_PRIME) {
        text_add_format(&page->text, "{F}_{%" PRIu64 "}", page->ring->characteristic);
    } else {
        text_add(&page->text, page->ring->kind == RING_COMPLEX ? "{C}" : "{Q}");
    }
    if (page->ring->extension != NULL) {
        text_add_format(&page->text, "(%s)", generator_name(page));
    }
    text_add(&page->text, "[");
    add_variables(page, "; ");
    text_add(&page->text, "]");
}

static const struct {
    const char *name, *imaginary_unit;
    void (*write)(document *page);
} SYSTEMS[] = {
    [EXPORT_MACAULAY2] = {"macaulay2", "ii", write_macaulay2},
    [EXPORT_SINGULAR] = {"singular", "ii", write_singular},
    [EXPORT_SAGE] = {"sage", "CC.gen()", write_sage},
    [EXPORT_LATEX] = {"latex", "\\mathrm{i}", write_latex},
};

bool export_system_named(export_system *system, const char *name)
{
    for (size_t i = 0; i < sizeof SYSTEMS / sizeof *SYSTEMS; i++) {
        if (strcasecmp(name, SYSTEMS[i].name) == 0) {
            *system = (export_system)i;
            return true;
        }
    }
    return false;
}

/* The generator needs a name that the system takes, as the variables do. */
static ring *ring_with_generator(ring *base)
{
    return base->extension != NULL ? ring_new_closure(base, base->extension->generator)
                                   : ring_retain(base);
}

char *ideal_export(const ideal *a, const char *name, export_system system)
{
    ring *base = ring_base(a->ring);
    ring *named = ring_with_generator(base);
    export_names chosen;
    export_names_init(&chosen, named, name, system);
    ideal own = {0};
    if (a->ring != base) {
        ring *symbolic =
            ring_new_symbolic(base, (const char *const *)&base->extension->generator, 1);
        ideal_init_copy(&own, a);
        ideal_widen(&own, symbolic);
        ring_release(symbolic);
    }
    document page = {
        .ideal = a->ring != base ? &own : a,
        .ring = base,
        .ideal_name = chosen.names[named->variables],
        .ring_name = chosen.names[named->variables + 1],
        .style = {chosen.names, SYSTEMS[system].imaginary_unit, system == EXPORT_LATEX, true}};
    if (system == EXPORT_MACAULAY2 && base->space == SPACE_TORIC) {
        number_variables(&page, chosen.names);
    }
    SYSTEMS[system].write(&page);
    export_names_clear(&chosen);
    ideal_clear(&own);
    ring_release(named);
    return text_take(&page.text);
}
