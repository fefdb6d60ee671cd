#include "segrecalc/toolbox/export.h"

#include "export_names.h"
#include "segrecalc/ring/notation.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { ONE_LINE_LENGTH = 70 };

typedef struct {
    text_buffer text;
    const ideal *ideal;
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
        notation_write(&page->text, &a->generators[i++], &page->style, page->ring);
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

static void note_blocks(document *page, const char *comment)
{
    note_space(page, comment);
    if (page->ring->blocks > 1) {
        text_add_format(&page->text, "%s a product of projective spaces: ", comment);
        add_variables(page, " | ");
        text_add(&page->text, "\n");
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

static void write_macaulay2(document *page)
{
    const ring *r = page->ring;
    note_renamings(page, "--");
    note_space(page, "--");
    text_add_format(&page->text, "%s = ", page->ring_name);
    notation_write_field(&page->text, r);
    text_add(&page->text, "[");
    add_variables(page, ", ");
    if (r->blocks > 1) {
        add_macaulay2_degrees(page);
    }
    text_add_format(&page->text, "];\n%s = ideal(", page->ideal_name);
    bool all_constant = true;
    for (size_t i = 0; i < page->ideal->count; i++) {
        all_constant = all_constant && poly_is_constant(&page->ideal->generators[i], r);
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
    note_blocks(page, "//");
    text_add_format(&page->text, "ring %s = ", page->ring_name);
    if (r->kind == RING_COMPLEX) {
        text_add(&page->text, "(complex, 30, ii)");
    } else { /* its prime fields end at 2^31 */
        text_add_format(&page->text,
                        r->characteristic > INT32_MAX ? "(integer, %" PRIu64 ")" : "%" PRIu64,
                        r->characteristic);
    }
    text_add(&page->text, ", (");
    add_variables(page, ", ");
    text_add_format(&page->text, "), dp;\nideal %s = ", page->ideal_name);
    add_generators(page);
    text_add(&page->text, ";");
}

static void write_sage(document *page)
{
    note_renamings(page, "#");
    note_blocks(page, "#");
    text_add_format(&page->text, "%s.<", page->ring_name);
    add_variables(page, ", ");
    text_add(&page->text, "> = PolynomialRing(");
    if (page->ring->kind == RING_PRIME) {
        text_add_format(&page->text, "GF(%" PRIu64 ")", page->ring->characteristic);
    } else {
        notation_write_field(&page->text, page->ring);
    }
    text_add_format(&page->text, ")\n%s = %s.ideal(", page->ideal_name, page->ring_name);
    add_generators(page);
    text_add(&page->text, ")");
}

static void write_latex(document *page)
{
    text_add_format(&page->text, "%s = (", page->ideal_name);
    add_generators(page);
    text_add(&page->text, ") \\subseteq \\mathbb");
    if (page->ring->kind == RING_PRIME) {
        text_add_format(&page->text, "{F}_{%" PRIu64 "}[", page->ring->characteristic);
    } else {
        text_add(&page->text, page->ring->kind == RING_COMPLEX ? "{C}[" : "{Q}[");
    }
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

char *ideal_export(const ideal *a, const char *name, export_system system)
{
    export_names chosen;
    export_names_init(&chosen, a->ring, name, system);
    document page = {
        .ideal = a,
        .ring = a->ring,
        .ideal_name = chosen.names[a->ring->variables],
        .ring_name = chosen.names[a->ring->variables + 1],
        .style = {chosen.names, SYSTEMS[system].imaginary_unit, system == EXPORT_LATEX, true}};
    SYSTEMS[system].write(&page);
    export_names_clear(&chosen);
    return text_take(&page.text);
}
