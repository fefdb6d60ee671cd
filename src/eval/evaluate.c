#include "segrecalc/eval/evaluator.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/read/calculate.h"
#include "segrecalc/ring/symbols.h"

#include <math.h>

void evaluator_init(evaluator *e, const scope *names, const char *text, problem *why)
{
    *e = (evaluator){.names = names,
                     .text = text,
                     .how = options_default(),
                     .why = why,
                     .variables = &names->current,
                     .budget = SESSION_BUDGET};
}

void evaluator_clear(evaluator *e)
{
    variables_use(&e->other_variables, NULL);
    ring_release(e->symbolic);
    e->symbolic = NULL;
}

bool evaluator_spend(evaluator *e, double cost)
{
    if (isfinite(e->budget)) {
        e->budget -= cost;
        e->gave_up = !(e->budget >= 0);
    }
    return !e->gave_up;
}

bool evaluator_require_worker(evaluator *e)
{
    return evaluator_spend(e, INFINITY);
}

bool evaluator_admit(evaluator *e, bulk size, double cost_per_term, const char *what, const ring *r,
                     const node *n)
{
    if (!bulk_check(size, 1, what, r, &e->why->fault)) {
        return problem_place(e->why, n->place);
    }
    const double words = 1 + size.bits / FLINT_BITS;
    return evaluator_spend(e, size.terms * cost_per_term * (words * words + r->variables));
}

void evaluator_read_in(evaluator *e, ring *r)
{
    r = ring_base(r);
    if (r == e->names->current.ring) {
        e->variables = &e->names->current;
    } else {
        variables_use(&e->other_variables, r);
        e->variables = &e->other_variables;
    }
}

ring *evaluator_ring(evaluator *e, const node *n)
{
    if (e->variables->ring == NULL) {
        problem_set(e->why, n->place,
                    "there is no ring yet; declare one first, as in: ring x, y, z");
    }
    return e->variables->ring;
}

bool evaluator_check_rings(evaluator *e, const ring *a, const ring *b, const node *n)
{
    if (ring_equal(a->base != NULL ? a->base : a, b->base != NULL ? b->base : b)) {
        return true;
    }
    char *first = ring_text(a);
    char *second = ring_text(b);
    problem_set(e->why, n->place,
                "'%s' is in the ring %.160s, but what comes before it is in %.160s; "
                "`use NAME` goes back to the ring of a name",
                quote(e->text, n->place).text, second, first);
    memory_free(second);
    memory_free(first);
    return false;
}

bool evaluator_refuse_kind(evaluator *e, const node *n, object_kind found, const char *wanted)
{
    static const char *const kinds[] = {[OBJECT_RING] = "a ring",
                                        [OBJECT_POLY] = "a polynomial",
                                        [OBJECT_MATRIX] = "a matrix",
                                        [OBJECT_IDEAL] = "an ideal"};
    problem_set(e->why, n->place, "'%s' is %s, but %s is needed here",
                quote(e->text, n->place).text, kinds[found], wanted);
    return found == OBJECT_MATRIX &&
           problem_add(e->why, "; minors(t, M) is the ideal of its minors");
}

bool evaluate_symbolic_items(evaluator *e, object *out, const node *first, const node *parent)
{
    if (first == NULL) {
        ring *r = evaluator_ring(e, parent);
        if (r != NULL) {
            *out = object_new(OBJECT_IDEAL, r);
        }
        return r != NULL;
    }
    if (!evaluate_symbolic(e, out, first)) {
        return false;
    }
    bool row = out->kind == OBJECT_POLY || first->kind == NODE_RANGE;
    out->kind = OBJECT_IDEAL;
    for (const node *n = first->next; n != NULL; n = n->next) {
        object item;
        if (!evaluate_symbolic(e, &item, n)) {
            object_clear(out);
            return false;
        }
        row &= item.kind == OBJECT_POLY || n->kind == NODE_RANGE;
        if (!evaluator_append(e, out, &item, n)) {
            object_clear(out);
            return false;
        }
    }
    row &= parent->kind == NODE_LIST && parent->bracket != '\0' && parent->bracket != '<';
    out->columns = !row ? 0 : object_is_deferred(out) ? 1 : out->contents.count;
    object_settle(out);
    return true;
}

/* Brackets around one expression only group it, except the angled ones, which make an ideal. */
static bool evaluate_list(evaluator *e, object *out, const node *list)
{
    if (list->first != NULL && list->first->next == NULL && list->bracket != '<') {
        return evaluate_symbolic(e, out, list->first);
    }
    return evaluate_symbolic_items(e, out, list->first, list);
}

static bool evaluate_node(evaluator *e, object *out, const node *n)
{
    switch (n->kind) {
    case NODE_LIST:
        return evaluate_list(e, out, n);
    case NODE_RANGE:
        return evaluate_range(e, out, n);
    case NODE_CALL:
        return n->word->calculate != NULL && quantity_obstacle(n, e->names) == NULL
                   ? evaluate_quantity(e, out, n)
                   : evaluate_call(e, out, n);
    case NODE_VALUE:
    case NODE_QUERY:
        return evaluate_quantity(e, out, n);
    case NODE_RULE:
    case NODE_ON:
        problem_set(e->why, n->place,
                    "'%s' is not read here: no such option is known, and '=>' is for "
                    "substitute(I, x => y)",
                    quote(e->text, n->place).text);
        return false;
    default:
        return evaluate_arithmetic(e, out, n);
    }
}

bool evaluate_symbolic(evaluator *e, object *out, const node *n)
{
    return evaluate_node(e, out, n) && evaluator_check_argument(e, out, n);
}

bool evaluator_reject(evaluator *e, object *value, const node *n, const char *wanted)
{
    object_clear(value);
    return evaluator_refuse_kind(e, n, value->kind, wanted);
}

bool check_not_number(evaluator *e, const node *n)
{
    return n->kind == NODE_LIST || !node_is_number(n, e->names) ||
           problem_set(
               e->why, n->place,
               "'%s' is a number, and not an ideal; for arithmetic on an answer write it as "
               "in euler(I) + 1, and for the unit ideal (1)",
               quote(e->text, n->place).text);
}

static bool is_sum_of_groups(const node *n)
{
    bool groups = n->kind == NODE_SUM;
    for (const node *t = groups ? n->first : NULL; groups && t != NULL; t = t->next) {
        groups = t->kind == NODE_LIST && t->bracket == '(' && t->join == JOIN_PLAIN;
    }
    return groups;
}

bool evaluate_symbolic_ideal(evaluator *e, object *out, const node *n)
{
    if (!evaluate_symbolic(e, out, n)) {
        return false;
    }
    if (out->kind == OBJECT_MATRIX) {
        return evaluator_reject(e, out, n, "an ideal");
    }
    if (out->kind == OBJECT_POLY && is_sum_of_groups(n)) {
        object_clear(out);
        return problem_set(e->why, n->place,
                           "(f) + (g) is ambiguous here: write (f, g) for the sum of two ideals, "
                           "or f + g for one polynomial");
    }
    out->kind = OBJECT_IDEAL;
    return true;
}

bool evaluate_symbolic_poly(evaluator *e, object *out, const node *n)
{
    return evaluate_symbolic(e, out, n) &&
           (out->kind == OBJECT_POLY || evaluator_reject(e, out, n, "a polynomial"));
}
