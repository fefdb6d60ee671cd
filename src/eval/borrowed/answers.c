/* What other systems ask that is put together from our own queries: comparisons, and the parts of a
 * Segre class that Macaulay2's SegreClasses gives names to. */
#include "borrowed.h"

#include "segrecalc/count/dimension.h"
#include "segrecalc/read/calculate.h"
#include "segrecalc/segre/relative.h"
#include "segrecalc/toolbox/toolbox.h"

static bool same_numbers(const quantity *a, const quantity *b)
{
    quantity difference;
    quantity_init(&difference);
    quantity_set(&difference, a);
    quantity_negate(&difference);
    quantity_add(&difference, b);
    const bool zero = difference.kind == QUANTITY_CLASS ? chow_is_zero(&difference.chow)
                                                        : fmpq_is_zero(difference.number);
    quantity_clear(&difference);
    return zero;
}

/* False if they cannot be compared. */
static bool compare(bool *same, const quantity *a, const quantity *b)
{
    if (a->kind <= QUANTITY_CLASS && b->kind <= QUANTITY_CLASS) {
        *same = quantities_mix(a, b) && same_numbers(a, b);
        return quantities_mix(a, b);
    }
    *same = a->count == b->count && (a->kind == QUANTITY_LIST || fmpq_equal(a->number, b->number));
    bool ok = a->kind == b->kind;
    for (size_t i = 0; ok && *same && i < a->count; i++) {
        ok = compare(same, &a->items[i], &b->items[i]);
    }
    return ok;
}

static bool calculate_same(calculation *c, quantity *out, const node *call)
{
    quantity right;
    quantity_init(&right);
    bool same = false;
    const bool ok =
        calculate_apart(c, out, call->first, NULL) &&
        calculate_apart(c, &right, call->first->next,
                        out->kind == QUANTITY_CLASS ? &out->chow : NULL) &&
        (compare(&same, out, &right) ||
         problem_set(c->why, call->place, "%s is compared here with %s%s", quantity_noun(out),
                     quantity_noun(&right), out->kind == right.kind ? " of another kind" : ""));
    quantity_set_truth(out, same);
    quantity_clear(&right);
    return ok;
}

const function_entry borrowed_same = {
    .word = {.kind = WORD_FUNCTION,
             .name = "same value",
             .usage = "a == b",
             .calculate = calculate_same},
};

static bool calculate_other(calculation *c, quantity *out, const node *call)
{
    const bool ok = calculate_same(c, out, call);
    quantity_set_truth(out, fmpq_is_zero(out->number));
    return ok;
}

const function_entry borrowed_other = {
    .word = {.kind = WORD_FUNCTION,
             .name = "other value",
             .usage = "a != b",
             .calculate = calculate_other},
};

static bool same_entries(const object *a, const object *b)
{
    bool same = a->contents.count == b->contents.count && a->columns == b->columns;
    for (size_t i = 0; same && i < a->contents.count; i++) {
        same = poly_equal(&a->contents.generators[i], &b->contents.generators[i], a->contents.ring);
    }
    return same;
}

static bool is_an_ideal(const object *value)
{
    return value->kind == OBJECT_IDEAL && value->columns == 0;
}

/* An ideal that is zero exactly if the two sides are equal: as ideals if one of them is an ideal,
 * and otherwise entry by entry. */
static bool call_difference(evaluator *e, object *out, const node *call)
{
    object sides[2];
    if (!evaluate(e, &sides[0], call->first)) {
        return false;
    }
    evaluator_read_in(e, sides[0].contents.ring);
    const bool known = evaluate(e, &sides[1], call->first->next);
    bool ok = known && evaluator_check_rings(e, sides[0].contents.ring, sides[1].contents.ring,
                                             call->first->next);
    bool same = ok && same_entries(&sides[0], &sides[1]);
    if (ok && !same && (is_an_ideal(&sides[0]) || is_an_ideal(&sides[1]))) {
        ok = ideal_equal(&same, &sides[0].contents, &sides[1].contents, &e->how, &e->why->fault) ||
             problem_place(e->why, call->place);
    }
    if (ok) {
        *out = object_new_poly(sides[0].contents.ring);
        poly_set_si(out->contents.generators, !same, out->contents.ring);
    }
    if (known) {
        object_clear(&sides[1]);
    }
    object_clear(&sides[0]);
    return ok;
}

const function_entry borrowed_difference = {
    .word = {.kind = WORD_FUNCTION, .name = "difference of", .usage = "I == J"},
    .call = call_difference,
    .least = 2,
    .most = 2,
    .heavy = true,
};

static bool ask_zero(query_answer *out, const question *q, fault *why)
{
    (void)why;
    out->truth = ideal_is_zero(q->subject.ideal);
    return true;
}

const query_entry borrowed_zero = {
    .word = {.kind = WORD_QUERY, .name = "is zero", .usage = "I == J"},
    .ask = ask_zero,
    .kind = ANSWER_BOOLEAN,
    .spaces = IN_ANY_SPACE,
};

static bool ask_top_segre(query_answer *out, const question *q, fault *why)
{
    const bool ok =
        relative_segre(&out->chow, &out->dimension, &q->subject, &q->within, &q->how, why);
    chow_part(&out->chow, &out->chow, ok ? chow_ambient_dimension(&out->chow) - out->dimension : 0);
    return ok;
}

const query_entry borrowed_top_segre = {
    .word = {.kind = WORD_QUERY, .name = "top Segre class", .usage = "segreDimX(X, Y, A)"},
    .ask = ask_top_segre,
    .kind = ANSWER_CLASS,
    .spaces = IN_PROJECTIVE,
    .text = "top part of s(#1, #3)",
    .latex = "\\{s(#1, #3)\\}_{\\dim #1}",
};

static bool ask_fundamental(query_answer *out, const question *q, fault *why)
{
    return ideal_require_homogeneous(q->subject.ideal, why) &&
           fundamental_class(&out->chow, &q->subject, &q->how, why);
}

const query_entry borrowed_fundamental = {
    .word = {.kind = WORD_QUERY, .name = "fundamental class", .usage = "chowClass I"},
    .ask = ask_fundamental,
    .kind = ANSWER_CLASS,
    .spaces = IN_PROJECTIVE,
    .text = "[#1]",
    .latex = "[#1]",
};

/* With a the degree of the forms that cut out X in Y, the residual of d of them has the class
 * a^d [Y] - {(1 + a)^d s(X, Y)} in its dimension. This is their sum, from a codimension on. */
static void add_residuals(chow_class *out, const chow_class *segre, const chow_class *whole,
                          const long *degrees, int first)
{
    const int codimension = chow_codimension(whole);
    chow_class parts[3];
    for (int i = 0; i < 3; i++) {
        chow_init_like(&parts[i], out);
    }
    for (int c = FLINT_MAX(first, codimension); c <= chow_ambient_dimension(out); c++) {
        for (int constant = 0; constant < 2; constant++) {
            chow_set_linear(&parts[2], constant, degrees);
            chow_pow(&parts[2], &parts[2], (unsigned long)(c - codimension));
            chow_mul(&parts[constant], &parts[2], constant ? segre : whole);
        }
        chow_sub(&parts[0], &parts[0], &parts[1]);
        chow_part(&parts[0], &parts[0], c);
        chow_add(out, out, &parts[0]);
    }
    for (int i = 0; i < 3; i++) {
        chow_clear(&parts[i]);
    }
}

/* The list starts at the codimension of the ideal, whose irrelevant components count too. */
static bool codimension_of_cone(int *codimension, const ideal *a, const options *how, fault *why)
{
    const int variables = a->ring->variables;
    ring *space = ring_new_projective(a->ring, variables);
    int place[LIMIT_VARIABLES];
    for (int v = 0; v < variables; v++) {
        place[v] = v;
    }
    ideal cone;
    ideal_init_map(&cone, space, a, place);
    const scheme z = {.ideal = &cone, .facts = memo_new()};
    int dimension = 0;
    const bool ok = dimension_and_degree(&dimension, NULL, &z, how, why);
    *codimension = variables - 1 - dimension;
    memo_free(z.facts);
    ideal_clear(&cone);
    ring_release(space);
    return ok;
}

static bool ask_projective_degrees(query_answer *out, const question *q, fault *why)
{
    const options third = options_share(&q->how, 3);
    chow_class segre;
    chow_class whole;
    ideal both;
    chow_init_like(&segre, &out->chow);
    chow_init_like(&whole, &out->chow);
    ideal_sum(&both, q->subject.ideal, q->within.ideal);
    int first = 0;
    const bool ok = relative_segre(&segre, &out->dimension, &q->subject, &q->within, &third, why) &&
                    fundamental_class(&whole, &q->within, &third, why) &&
                    codimension_of_cone(&first, &both, &third, why);
    if (ok) {
        long degrees[LIMIT_VARIABLES];
        ideal_multidegree(degrees, &both);
        add_residuals(&out->chow, &segre, &whole, degrees, first);
    }
    ideal_clear(&both);
    chow_clear(&whole);
    chow_clear(&segre);
    return ok;
}

const query_entry borrowed_projective_degrees = {
    .word = {.kind = WORD_QUERY, .name = "projective degrees", .usage = "projectiveDegrees(X, Y)"},
    .ask = ask_projective_degrees,
    .kind = ANSWER_CLASS,
    .spaces = IN_PROJECTIVE,
    .text = "projective degrees of #1 in #3",
    .latex = "g(#1, #3)",
};

/* Some component of X of the largest dimension lies on Y exactly if X + Y is as large as X. */
static bool ask_component_contained(query_answer *out, const question *q, fault *why)
{
    const options half = options_share(&q->how, 2);
    ideal both;
    ideal_sum(&both, q->subject.ideal, q->within.ideal);
    const scheme common = {.ideal = &both, .facts = memo_new()};
    int dimensions[2] = {0};
    const bool ok = scheme_dimension(&dimensions[0], &q->subject, &half, why) &&
                    scheme_dimension(&dimensions[1], &common, &half, why);
    out->truth = dimensions[0] >= 0 && dimensions[0] == dimensions[1];
    memo_free(common.facts);
    ideal_clear(&both);
    return ok;
}

const query_entry borrowed_component_contained = {
    .word = {.kind = WORD_QUERY,
             .name = "component contained",
             .usage = "isComponentContained(X, Y)"},
    .ask = ask_component_contained,
    .kind = ANSWER_BOOLEAN,
    .spaces = IN_PROJECTIVE,
    .text = "a largest component of #1 lies on #3",
};

static bool ask_ideal_contained(query_answer *out, const question *q, fault *why)
{
    ideal both;
    ideal_sum(&both, q->subject.ideal, q->within.ideal);
    const bool ok = ideal_equal(&out->truth, &both, q->within.ideal, &q->how, why);
    ideal_clear(&both);
    return ok;
}

const query_entry borrowed_ideal_contained = {
    .word = {.kind = WORD_QUERY, .name = "ideal contained", .usage = "isSubset(I, J)"},
    .ask = ask_ideal_contained,
    .kind = ANSWER_BOOLEAN,
    .spaces = IN_ANY_SPACE,
    .text = "isSubset($1, $3)",
};
