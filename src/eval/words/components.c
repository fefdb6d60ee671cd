/* Radicals, irreducible components and containment. */
#include "segrecalc/toolbox/components.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/read/constant.h"
#include "words.h"

static void add_generators(text_buffer *text, const ideal *a, const char *quote)
{
    for (size_t i = 0; i < a->count; i++) {
        char *generator = poly_text(&a->generators[i], a->ring);
        text_add_format(text, "%s%s%s%s", i > 0 ? ", " : "", quote, generator, quote);
        memory_free(generator);
    }
}

static void write_text(text_buffer *text, const component_list *list)
{
    text_add_format(text, "%zu component%s", list->count, list->count == 1 ? "" : "s");
    for (size_t i = 0; i < list->count; i++) {
        const component *c = &list->items[i];
        text_add_format(text, "\n%3zu  dimension %d, degree ", i + 1, c->dimension);
        text_add_fmpz(text, c->degree);
        text_add(text, c->prime.count == 0 ? ": 0" : ": ");
        add_generators(text, &c->prime, "");
    }
}

/* Names of variables hold nothing that JSON would escape. */
static void write_members(text_buffer *members, const component_list *list)
{
    text_add(members, "\"dims\": [");
    for (size_t i = 0; i < list->count; i++) {
        text_add_format(members, "%s%d", i > 0 ? ", " : "", list->items[i].dimension);
    }
    text_add(members, "], \"degrees\": [");
    for (size_t i = 0; i < list->count; i++) {
        text_add(members, i > 0 ? ", " : "");
        text_add_fmpz(members, list->items[i].degree);
    }
    text_add(members, "], \"generators\": [");
    for (size_t i = 0; i < list->count; i++) {
        text_add(members, i > 0 ? ", [" : "[");
        add_generators(members, &list->items[i].prime, "\"");
        text_add(members, "]");
    }
    text_add(members, "]");
}

static bool require_prime_field(const ring *r, fault *why)
{
    return r->extension == NULL ||
           fault_set(why, FAULT_INPUT,
                     "components are found over QQ and ZZ/p only, and may split further over this "
                     "extension");
}

static bool ask_components(query_answer *out, const question *q, fault *why)
{
    component_list list;
    if (!require_prime_field(q->subject.ideal->ring, why)) {
        return false;
    }
    const bool ok = ideal_components(&list, q->subject.ideal, &q->how, why);
    if (ok) {
        write_text(&out->text, &list);
        write_members(&out->members, &list);
    }
    component_list_clear(&list);
    return ok;
}

#define CUBIC_AND_LINE "> ring x, y, z, w\n> ideal I = x*z - y^2, x*w - y*z\n"

static const query_entry components_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "components",
            .usage = "components I",
            .help =
                "The irreducible components of Z over the ring's field, by falling dimension and "
                "then degree, each with its prime ideal. Embedded components are not listed. "
                "Over QQ, x^2 + y^2 has one component; over ZZ/5 it has two.",
            .example =
                CUBIC_AND_LINE "> components I\n"
                               "components(I) = 2 components\n"
                               "  1  dimension 1, degree 3: z^2 - y*w, y*z - x*w, y^2 - x*z\n"
                               "  2  dimension 1, degree 1: y, x",
        },
    .ask = ask_components,
    .kind = ANSWER_RECORD,
    .spaces = IN_ANY_SPACE,
};

static bool pick_component(ideal *out, const ideal *a, long number, const options *how, fault *why)
{
    component_list list;
    ideal_init(out, a->ring);
    if (!require_prime_field(a->ring, why)) {
        return false;
    }
    const bool ok = ideal_components(&list, a, how, why) &&
                    ((size_t)number <= list.count ||
                     fault_set(why, FAULT_INPUT, "there is no component %ld: the scheme has %zu",
                               number, list.count));
    if (ok) {
        ideal_swap(out, &list.items[number - 1].prime);
    }
    component_list_clear(&list);
    return ok;
}

static bool call_component(evaluator *e, object *out, const node *call)
{
    const node *place = call->first->next;
    long number = 0;
    object a;
    if (!constant_count(&number, place, "the number of a component", e->names, e->why) ||
        !(number > 0 || problem_set(e->why, place->place, "components are counted from 1")) ||
        !evaluate_ideal(e, &a, call->first)) {
        return false;
    }
    const bool ok = pick_component(&out->contents, &a.contents, number, &e->how, &e->why->fault);
    object_clear(&a);
    return conclude(e, out, ok, call);
}

static const function_entry component_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "component",
            .usage = "component(I, i)",
            .help =
                "The prime ideal at place i of `components I`, counted from 1. The order does not "
                "depend on the seed.",
            .example = CUBIC_AND_LINE "> ideal C = component(I, 1)\n"
                                      "> degree C\n"
                                      "deg(C) = 3",
        },
    .standard_graded = true,
    .call = call_component,
    .least = 2,
    .most = 2,
    .heavy = true,
};

static bool radical_of(ideal *out, const ideal *list, size_t count, const options *how, fault *why)
{
    (void)count;
    return ideal_radical(out, list, how, why);
}

static bool call_radical(evaluator *e, object *out, const node *call)
{
    return call_over_field(e, out, call, radical_of);
}

static const function_entry radical_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "radical",
            .usage = "radical(I)",
            .help = "The polynomials of which a power lies in I. It cuts out the same set, with no "
                    "multiplicities and no embedded components.",
            .example = EMBEDDED_POINT "> ideal R = radical(D)\n"
                                      "> show R\n"
                                      "ideal R = x*y",
        },
    .standard_graded = true,
    .call = call_radical,
    .least = 1,
    .most = 1,
    .heavy = true,
};

static bool ask_contained(query_answer *out, const question *q, fault *why)
{
    return ideal_contained(&out->truth, q->subject.ideal, q->within.ideal, &q->how, why);
}

static const query_entry contained_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "contained",
            .usage = "contained X in Y",
            .clauses = CLAUSE_IN | CLAUSE_NEEDED,
            .help =
                "Whether every point of X, over the algebraic closure, lies on Y. Multiplicities "
                "do not count. `contained X in singular_locus(Y)` finds the rank of the Jacobian "
                "matrix along each component of X, and forms no minors.",
            .example = NODAL_CUBIC "> ideal P = x^2, y\n"
                                   "> contained P in N\n"
                                   "contained(P in N) = true",
        },
    .ask = ask_contained,
    .conjugates = CONJUGATES_AGREE,
    .kind = ANSWER_BOOLEAN,
    .spaces = IN_ANY_SPACE,
};

static bool ask_singular_along(query_answer *out, const question *q, fault *why)
{
    return ideal_contained_in_singular_locus(&out->truth, q->subject.ideal, q->within.ideal,
                                             &q->how, why);
}

/* The parser takes this for `contained X in singular_locus(Y)`. */
static const query_entry singular_along_entry = {
    .word =
        {
            .kind = WORD_QUERY,
            .name = "contained in singular_locus",
            .usage = "contained X in singular_locus(Y)",
            .clauses = CLAUSE_IN | CLAUSE_NEEDED,
        },
    .ask = ask_singular_along,
    .kind = ANSWER_BOOLEAN,
    .spaces = IN_ANY_SPACE,
    .text = "contained(#1 in singular_locus($3))",
};

const headword *const component_words[] = {
    &components_entry.word, &contained_entry.word, &singular_along_entry.word,
    &component_entry.word,  &radical_entry.word,   NULL,
};
