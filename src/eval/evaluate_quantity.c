/* Where numbers and lists meet polynomials. */
#include "segrecalc/eval/evaluator.h"
#include "segrecalc/read/calculate.h"

#include <math.h>

static bool refuse_quantity(evaluator *e, const quantity *q, const node *n)
{
    return problem_set(e->why, n->place, "'%s' is %s, but a polynomial or an ideal is needed here",
                       quote(e->text, n->place).text, quantity_noun(q));
}

static bool add_constants(evaluator *e, ideal *out, const quantity *q, int levels, const node *n)
{
    if (q->kind == QUANTITY_LIST && levels > 0) {
        bool ok = true;
        for (size_t i = 0; ok && i < q->count; i++) {
            ok = add_constants(e, out, &q->items[i], levels - 1, n);
        }
        return ok;
    }
    if (q->kind != QUANTITY_NUMBER) {
        return refuse_quantity(e, q, n);
    }
    return evaluator_spend(e, quantity_words(q) + out->ring->variables) &&
           (poly_set_fmpq(ideal_add(out), q->number, out->ring) ||
            problem_set(e->why, n->place,
                        "division by zero: multiples of %lu are zero in this ring",
                        (ulong)out->ring->characteristic));
}

/* The length of its rows, if it is a list of lists of one length; otherwise 0. */
static size_t row_length(const quantity *q)
{
    size_t length = q->count > 0 ? q->items[0].count : 0;
    for (size_t i = 0; i < q->count; i++) {
        length = q->items[i].count == length ? length : 0;
    }
    return length;
}

static bool make_constants(evaluator *e, object *out, const quantity *q, const node *n)
{
    if (q->kind == QUANTITY_CLASS || q->kind == QUANTITY_TRUTH) {
        return refuse_quantity(e, q, n);
    }
    ring *r = evaluator_ring(e, n);
    if (r == NULL) {
        return false;
    }
    const size_t columns = row_length(q);
    *out = object_new(q->kind == QUANTITY_NUMBER ? OBJECT_POLY
                      : columns > 0              ? OBJECT_MATRIX
                                                 : OBJECT_IDEAL,
                      r);
    out->columns = columns > 0 ? columns : q->count;
    const bool ok = add_constants(e, &out->contents, q, columns > 0 ? 2 : 1, n);
    if (!ok) {
        object_clear(out);
    }
    return ok;
}

bool evaluate_quantity(evaluator *e, object *out, const node *n)
{
    calculation c = {e->names, e->why, e->text, NULL, e->budget, false, NULL};
    quantity value;
    quantity_init(&value);
    bool ok = calculate_apart(&c, &value, n, NULL);
    e->budget = c.budget;
    e->gave_up = c.gave_up;
    ok = ok && make_constants(e, out, &value, n);
    quantity_clear(&value);
    return ok;
}

static bool fold_entries(evaluator *e, object *out, object *list, node_kind operation,
                         const node *n)
{
    ring *r = list->contents.ring;
    *out = object_new_poly(r);
    poly_set_si(out->contents.generators, operation == NODE_PRODUCT, r);
    bool ok = true;
    for (size_t i = 0; ok && i < list->contents.count; i++) {
        poly *f = &list->contents.generators[i];
        if (operation == NODE_SUM) {
            poly *sum = out->contents.generators;
            const double magnitude = fmin(least_magnitude(sum, 1, r), least_magnitude(f, 1, r));
            ok = evaluator_admit(e, bulk_sum(bulk_max(bulk_of(sum, r), bulk_of(f, r), r), 2), 1,
                                 "this sum", r, n);
            if (ok) {
                poly_add(sum, sum, f, r);
                drop_rounding_errors(sum, 1, magnitude, r);
            }
        } else {
            object factor = object_new_poly(r);
            poly_swap(factor.contents.generators, f);
            ok = evaluator_multiply(e, out, &factor, n);
        }
    }
    if (!ok) {
        object_clear(out);
    }
    return ok;
}

bool evaluate_fold(evaluator *e, object *out, const node *list, node_kind operation)
{
    const node *n = without_brackets(list);
    bool written_out = n->kind == NODE_LIST && n->first != NULL;
    for (const node *item = written_out ? n->first : NULL; item != NULL; item = item->next) {
        written_out &= item->kind != NODE_RANGE;
    }
    if (written_out) {
        const node whole = {.first = n->first, .place = n->place, .kind = (uint8_t)operation};
        return evaluate_symbolic(e, out, n->first->next == NULL ? n->first : &whole);
    }
    object value;
    if (!evaluate_symbolic(e, &value, n)) {
        return false;
    }
    if (value.columns == 0 && value.kind != OBJECT_POLY && n->kind != NODE_RANGE) {
        return evaluator_reject(e, &value, n, "a list such as [x, y]");
    }
    const bool ok = evaluator_expand(e, &value, n) && fold_entries(e, out, &value, operation, n);
    object_clear(&value);
    return ok;
}
