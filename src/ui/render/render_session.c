/* The session's objects and settings, as text. */
#include "render.h"

#include "notation.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/ring/toric.h"

#include <limits.h>
#include <string.h>

static const char *const KIND_NAMES[] = {[OBJECT_RING] = "ring",
                                         [OBJECT_POLY] = "poly",
                                         [OBJECT_MATRIX] = "matrix",
                                         [OBJECT_IDEAL] = "ideal"};

static bool is_homogeneous(const ideal *list)
{
    fault unused;
    const space_kind space = ring_base(list->ring)->space;
    return space == SPACE_AFFINE || space == SPACE_TORUS || ideal_require_graded(list, &unused);
}

static const char *multidegree(page *p, const long *degrees, int blocks)
{
    text_list texts = {0};
    for (int b = 0; b < blocks; b++) {
        text_list_add(&texts, page_format(p, "%ld", degrees[b]));
    }
    return page_join(p, &texts, ", ");
}

/* Such as "of degree 2" or "of degrees 1 to 3". Parameters do not count. */
static const char *degree_range(page *p, const ideal *list)
{
    if (ideal_is_zero(list)) {
        return "equal to zero";
    }
    const bool toric = ring_base(list->ring)->toric != NULL;
    const int blocks = ambient_rank(ring_base(list->ring));
    long *own = memory_new(2 * (size_t)blocks, sizeof(long));
    long *most = own + blocks;
    long least = LONG_MAX;
    for (const poly *f = list->generators; f < list->generators + list->count; f++) {
        if (!poly_is_zero(f, list->ring)) {
            (void)(toric ? poly_toric_degree : poly_base_multidegree)(own, f, list->ring);
            for (int b = 0; b < blocks; b++) {
                most[b] = least == LONG_MAX ? own[b] : FLINT_MAX(most[b], own[b]);
            }
            least = FLINT_MIN(least, own[0]);
        }
    }
    const char *text = blocks > 1
                           ? page_format(p, "of degree at most (%s)", multidegree(p, most, blocks))
                       : least == *most ? page_format(p, "of degree %ld", least)
                                        : page_format(p, "of degrees %ld to %ld", least, *most);
    memory_free(own);
    return text;
}

static const char *contents_summary(page *p, const object *thing)
{
    const ideal *list = &thing->contents;
    if (thing->kind == OBJECT_MATRIX) {
        return page_format(p, "%zu x %zu, entries %s", list->count / thing->columns, thing->columns,
                           degree_range(p, list));
    }
    if (object_is_deferred(thing)) {
        const ideal *factors = &thing->product.factors;
        return page_format(
            p, "a product of %s %s%s", notation_count(p, (long)factors->count, "factor"),
            degree_range(p, factors), is_homogeneous(factors) ? "" : ", not homogeneous,");
    }
    if (list->count == 0 || (list->count == 1 && poly_is_zero(list->generators, list->ring))) {
        return "zero";
    }
    const char *size =
        thing->kind == OBJECT_POLY
            ? notation_count(p, (long)poly_length(list->generators, list->ring), "term")
            : notation_count(p, (long)list->count, "generator");
    return page_format(p, "%s %s%s", size, degree_range(p, list),
                       is_homogeneous(list) ? "" : ", not homogeneous,");
}

/* A fan or weights would crowd out the variables. */
static const char *brief_ring(page *p, const ring *r)
{
    const char *text = notation_ring(p, r);
    return (r->base != NULL ? r->base : r)->toric == NULL
               ? text
               : page_format(p, "%.*s(...%s", (int)strcspn(text, "("), text, strchr(text, ')'));
}

static const char *summary(page *p, const object *thing)
{
    const ring *r = thing->contents.ring;
    const char *ring_name = page_elide(p, brief_ring(p, r), PAGE_PROSE_WIDTH / 2);
    if (thing->kind == OBJECT_RING) {
        return page_format(p, "%s, the coordinates of %s", ring_name, notation_space(p, r));
    }
    return page_format(p, "%s in %s", contents_summary(p, thing), ring_name);
}

/* "ideal I", or "ring" for one with no name. */
static const char *title(page *p, const object *thing)
{
    const char *kind = KIND_NAMES[thing->kind];
    return thing->name == NULL ? kind
                               : page_format(p, "%s %s", kind, page_printable(p, thing->name));
}

static void add_value(page *p, const named_value *e, int width)
{
    enum { MOST_WORDS_SHOWN = 1000 };
    const bool integer = e->integer != NULL;
    const bool large =
        (integer ? (double)fmpz_size(e->integer) : quantity_words(e->quantity)) > MOST_WORDS_SHOWN;
    const char *text = large     ? "too long to list"
                       : integer ? notation_integer(p, e->integer)
                                 : page_own(p, quantity_text(e->quantity));
    text = page_elide(p, text, PAGE_PROSE_WIDTH / 2);
    if (e->quantity->kind == QUANTITY_CLASS) {
        text = page_format(p, "%s in %s", text, page_own(p, quantity_space_text(e->quantity)));
    }
    const char *name =
        page_format(p, "%s %s", render_kind_of_value(e->quantity), page_printable(p, e->name));
    page_entry(p, page_format(p, "%s  ", page_pad(p, name, -width)), text);
}

static void add_list(page *p, const result *answer)
{
    int width = text_width("current ring");
    for (size_t i = 0; i < answer->count; i++) {
        const int needed = text_width(title(p, answer->objects[i]));
        width = needed > width && needed < PAGE_PROSE_WIDTH / 2 ? needed : width;
    }
    for (size_t i = 0; i < answer->count; i++) {
        const object *thing = answer->objects[i];
        page_entry(p, page_format(p, "%s  ", page_pad(p, title(p, thing), -width)),
                   summary(p, thing));
    }
    for (const named_value *e = answer->values; e->name != NULL; e++) {
        add_value(p, e, width);
    }
    if (answer->text != NULL) {
        page_entry(p, page_format(p, "%-*s  ", width, "parameters"),
                   page_printable(p, answer->text));
    }
    if (answer->ring != NULL) {
        page_entry(p, page_format(p, "%-*s  ", width, "current ring"),
                   notation_ring(p, answer->ring));
    } else if (answer->count == 0 && answer->text == NULL && answer->values->name == NULL) {
        page_line(p, "Nothing is defined. A session starts with a ring, such as: ring x, y, z");
    }
}

static const char *joined_polynomials(page *p, const ideal *list, size_t first, size_t count)
{
    text_list texts = {0};
    for (size_t i = first; i < first + count; i++) {
        text_list_add(&texts, notation_polynomial(p, list, i));
    }
    return count == 0 ? "0" : page_join(p, &texts, ", ");
}

/* The rows of a matrix, or else each polynomial. */
static void list_parts(text_list *parts, page *p, const object *thing)
{
    const size_t size = thing->kind == OBJECT_MATRIX ? thing->columns : 1;
    for (size_t i = 0; i < thing->contents.count; i += size) {
        const char *part = joined_polynomials(p, &thing->contents, i, size);
        text_list_add(parts, thing->kind == OBJECT_MATRIX ? page_format(p, "[%s]", part) : part);
    }
    if (parts->count == 0) {
        text_list_add(parts, "0");
    }
}

/* As the statement that defines it, on one line if that is short. */
static void add_definition(page *p, const object *thing)
{
    const char *start = page_format(p, "%s%s", title(p, thing), thing->name == NULL ? "" : " =");
    if (thing->kind == OBJECT_RING) {
        page_line(p, "%s %s", start, notation_ring(p, thing->contents.ring));
        return;
    }
    if (object_is_deferred(thing)) {
        const bool bare = thing->kind == OBJECT_POLY && thing->name == NULL;
        page_line(p, "%s%s%s", bare ? "" : start, bare ? "" : " ",
                  page_own(p, factor_list_text(&thing->product, true)));
        return;
    }
    if (thing->kind == OBJECT_POLY && thing->name == NULL) {
        page_line(p, "%s", notation_polynomial(p, &thing->contents, 0));
        return;
    }
    const char *open = thing->kind == OBJECT_MATRIX ? "[" : "";
    const char *close = thing->kind == OBJECT_MATRIX ? "]" : "";
    text_list parts = {0};
    list_parts(&parts, p, thing);
    int width = text_width(start) + 1;
    for (size_t i = 0; i < parts.count && width <= PAGE_PROSE_WIDTH; i++) {
        width += text_width(parts.items[i]) + 2;
    }
    if (parts.count == 1 || (thing->kind != OBJECT_MATRIX && width <= PAGE_PROSE_WIDTH)) {
        page_line(p, "%s %s%s%s", start, open, page_join(p, &parts, ", "), close);
        return;
    }
    page_line(p, "%s%s%s", start, *open == '\0' ? "" : " ", open);
    for (size_t i = 0; i < parts.count; i++) {
        page_line(p, "  %s%s", parts.items[i], i + 1 < parts.count ? "," : close);
    }
    text_list_clear(&parts);
}

static void add_settings(page *p, const settings *all, word_id only)
{
    for (word_id key = 0; key < WORD_COUNT; key++) {
        if (word_get(key)->kind == WORD_SETTING && (only == key || only == WORD_COUNT)) {
            char value[SETTING_TEXT_SIZE];
            settings_text(value, all, key);
            page_line(p, only == key ? FAINT "%s is now %s" : "%-8s %s", word_get(key)->name,
                      value);
        }
    }
}

/* Text for copying is not to be broken by us, wherever the terminal ends. */
static void add_shown(page *p, const result *answer)
{
    p->width = PAGE_UNBOUNDED;
    if (answer->text == NULL) {
        add_definition(p, answer->object);
    } else {
        page_lines(p, answer->text);
    }
}

void render_session(page *p, const result *answer, const settings *all)
{
    switch (answer->kind) {
    case RESULT_DEFINED:
        page_line(p, FAINT "%s: %s", title(p, answer->object), summary(p, answer->object));
        break;
    case RESULT_SHOWN:
        add_shown(p, answer);
        break;
    case RESULT_LISTED:
        add_list(p, answer);
        break;
    case RESULT_DELETED:
        page_line(p, FAINT "%s is deleted", page_printable(p, answer->subject));
        break;
    case RESULT_SAVED:
        page_line(p, FAINT "saved %s in %s", notation_count(p, (long)answer->count, "object"),
                  page_printable(p, answer->text));
        break;
    default:
        add_settings(p, all, answer->setting);
        break;
    }
}
