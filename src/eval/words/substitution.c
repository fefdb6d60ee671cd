/* Substitution and differentiation, of a polynomial or of each generator or entry. */
#include "segrecalc/base/memory.h"
#include "segrecalc/ring/substitute.h"
#include "segrecalc/ring/symbols.h"
#include "words.h"

#include <math.h>
#include <string.h>

/* With its polynomials written out, in the ring where parameters and inverses are variables. */
static bool write_out(evaluator *e, object *value, const node *n)
{
    object_forget_construction(value);
    const bool ok = check_no_general_form(e, value, n) && evaluator_expand(e, value, n) &&
                    evaluator_widen(e, value, n);
    if (!ok) {
        object_clear(value);
    }
    return ok;
}

static bool read_subject(evaluator *e, object *out, const node *n)
{
    if (!evaluate_symbolic(e, out, n) || !write_out(e, out, n)) {
        return false;
    }
    const bool ok = check_no_general_form(e, out, n);
    if (!ok) {
        object_clear(out);
    }
    return ok;
}

typedef struct {
    const ideal *subject;
    ideal images;
    bool *replaced;
} substitution;

static bool find_symbol(evaluator *e, int *symbol, ring *r, const node *n)
{
    *symbol = n->kind == NODE_NAME ? symbol_find_parameter(r, n->spelling) : -1;
    return *symbol >= 0 || evaluate_variable(e, symbol, r, n);
}

static bool occurs(int variable, const ideal *a)
{
    long *degrees = memory_new((size_t)a->ring->variables, sizeof(long));
    bool found = false;
    for (size_t i = 0; !found && i < a->count; i++) {
        poly_degrees(degrees, &a->generators[i], a->ring);
        found = degrees[variable] > 0;
    }
    memory_free(degrees);
    return found;
}

static bool replace_inverse(evaluator *e, substitution *s, int symbol, const node *rule)
{
    const ring *r = s->images.ring;
    const int inverse = symbol_inverse(r, symbol);
    if (inverse < 0 || !occurs(inverse, s->subject)) {
        return true;
    }
    poly *image = &s->images.generators[inverse];
    poly_set(image, &s->images.generators[symbol], r);
    poly_cancel_inverses(image, r);
    return poly_invert_term(image, r) ||
           problem_set(e->why, rule->place,
                       "%s occurs in a denominator, so its value has to be one term that can be "
                       "inverted",
                       r->names[symbol]);
}

static bool read_rule(evaluator *e, substitution *s, const node *rule)
{
    const node *right = rule->first->next;
    int symbol = 0;
    object value;
    if (!find_symbol(e, &symbol, s->images.ring, rule->first) ||
        !(!s->replaced[symbol] || problem_set(e->why, rule->first->place, "%s is replaced twice",
                                              s->images.ring->names[symbol])) ||
        !evaluate_symbolic_poly(e, &value, right) || !write_out(e, &value, right)) {
        return false;
    }
    const bool ok = check_no_general_form(e, &value, right) &&
                    evaluator_check_rings(e, s->images.ring, value.contents.ring, right);
    if (ok) {
        /* Reading the value may have given the evaluator another symbolic ring. */
        (void)ideal_narrow(&value.contents);
        if (s->images.ring->base != NULL) {
            ideal_widen(&value.contents, s->images.ring);
        }
        poly_swap(&s->images.generators[symbol], value.contents.generators);
        s->replaced[symbol] = true;
    }
    object_clear(&value);
    return ok && replace_inverse(e, s, symbol, rule);
}

/* Rules may be gathered in brackets, as Macaulay2 has them. */
static bool read_rules(evaluator *e, substitution *s, const node *first)
{
    bool ok = true;
    for (const node *n = first; ok && n != NULL; n = n->next) {
        ok = n->kind == NODE_LIST ? read_rules(e, s, n->first)
             : n->kind == NODE_RULE
                 ? read_rule(e, s, n)
                 : problem_set(e->why, n->place, "a replacement such as x => y + 1 is needed here");
    }
    return ok;
}

/* Over CC, an image may be a root that makes terms cancel but for rounding. */
static void drop_cancelled(ideal *result, const substitution *s)
{
    const ring *r = result->ring;
    const double of_images = fmin(least_magnitude(s->images.generators, s->images.count, r), 0);
    for (size_t i = 0; i < result->count; i++) {
        const poly *f = &s->subject->generators[i];
        const double least = least_magnitude(f, 1, r) + of_images * (double)poly_degree(f, r);
        drop_rounding_errors(&result->generators[i], 1, least, r);
    }
}

static bool call_substitute(evaluator *e, object *out, const node *call)
{
    if (!read_subject(e, out, call->first)) {
        return false;
    }
    ring *r = out->contents.ring;
    substitution s = {&out->contents, {0}, memory_new((size_t)r->variables, sizeof(bool))};
    ideal result = {0};
    ideal_init_variables(&s.images, r);
    const bool ok = read_rules(e, &s, call->first->next) &&
                    (ideal_substitute(&result, s.subject, &s.images, &e->why->fault) ||
                     problem_place(e->why, call->place));
    if (ok) {
        drop_cancelled(&result, &s);
        ideal_swap(&out->contents, &result);
        object_settle(out);
    } else {
        object_clear(out);
    }
    ideal_clear(&result);
    ideal_clear(&s.images);
    memory_free(s.replaced);
    return ok;
}

static const function_entry substitute_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "substitute",
            .usage = "substitute(I, x => f, ...)",
            .help = "An ideal, polynomial or matrix with polynomials in place of variables or "
                    "parameters. All the replacements are made at once, so `x => y, y => x` is a "
                    "swap. The result stays in the same ring.",
            .example = PLANE "> poly f = substitute(x^2 - y*z, x => y, y => x + z)\n"
                             "> show f\n"
                             "poly f = y^2 - x*z - z^2",
        },
    .call = call_substitute,
    .least = 2,
    .most = ANY_NUMBER,
    .heavy = true,
};

static bool is_variable(const evaluator *e, const node *n)
{
    return n->kind == NODE_NAME &&
           variables_find(e->variables, n->spelling, strlen(n->spelling)) >= 0;
}

/* Macaulay2 puts the variable first, and reads a polynomial there as a differential operator. */
static bool call_diff(evaluator *e, object *out, const node *call)
{
    const bool reversed = e->names->origin == ORIGIN_MACAULAY2;
    const node *subject = reversed ? call->first->next : call->first;
    const node *by = reversed ? call->first : call->first->next;
    if (reversed && !is_variable(e, by)) {
        return problem_set(
            e->why, by->place,
            "this ring was declared as in Macaulay2, where the variable comes first: "
            "write diff(x, f)");
    }
    if (!read_subject(e, out, subject)) {
        return false;
    }
    ideal *a = &out->contents;
    int variable = 0;
    bool ok = evaluate_variable(e, &variable, a->ring, by);
    for (poly *f = a->generators; ok && f < a->generators + a->count; f++) {
        ok = evaluator_spend(e, (double)poly_length(f, a->ring) * a->ring->variables);
        if (ok) {
            poly_laurent_derivative(f, f, variable, a->ring);
        }
    }
    if (ok) {
        object_settle(out);
    } else {
        object_clear(out);
    }
    return ok;
}

static const function_entry diff_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "diff",
            .usage = "diff(f, x)",
            .help =
                "The partial derivative of a polynomial, or that of each generator of an ideal or "
                "entry of a matrix.",
            .example = PLANE "> poly f = diff(x^3*y + z^4, x)\n"
                             "> show f\n"
                             "poly f = 3*x^2*y",
        },
    .call = call_diff,
    .least = 2,
    .most = 2,
};

const headword *const substitution_words[] = {
    &substitute_entry.word,
    &diff_entry.word,
    NULL,
};
