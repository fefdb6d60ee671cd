/* Matrices, written row by row. */
#include "segrecalc/eval/evaluator.h"

static bool discard(object *value)
{
    object_clear(value);
    return false;
}

static bool check_rows(evaluator *e, const node *rows, const node *whole)
{
    if (rows == NULL) {
        return problem_set(e->why, whole->place, "a matrix needs at least one row");
    }
    for (const node *row = rows; row != NULL; row = row->next) {
        if (row->kind != NODE_LIST || row->first == NULL) {
            return problem_set(e->why, row->place,
                               "expected a row in brackets; a matrix is written [[x, y], [y, z]]");
        }
    }
    return true;
}

/* An entry may be a range of variables, but no other ideal. */
static bool append_entry(evaluator *e, object *out, bool *started, const node *n)
{
    object value;
    if (!(n->kind == NODE_RANGE ? evaluate : evaluate_poly)(e, &value, n)) {
        return false;
    }
    if (!*started) {
        *out = object_new(OBJECT_MATRIX, value.contents.ring);
        *started = true;
    }
    if (!evaluator_check_rings(e, out->contents.ring, value.contents.ring, n)) {
        return discard(&value);
    }
    object_absorb(out, &value);
    return true;
}

static bool evaluate_rows(evaluator *e, object *out, const node *rows, const node *whole)
{
    bool started = false;
    bool ok = check_rows(e, rows, whole);
    for (const node *row = rows; ok && row != NULL; row = row->next) {
        const size_t before = started ? out->contents.count : 0;
        for (const node *n = row->first; ok && n != NULL; n = n->next) {
            ok = append_entry(e, out, &started, n);
        }
        if (ok && started) {
            const size_t length = out->contents.count - before;
            out->columns = row == rows ? length : out->columns;
            ok = length == out->columns || problem_set(e->why, row->place,
                                                       "the rows of a matrix have one length, but "
                                                       "the first has %zu entries and this one %zu",
                                                       out->columns, length);
        }
    }
    return started && (ok || discard(out));
}

bool evaluate_matrix(evaluator *e, object *out, const node *n)
{
    n = without_brackets(n);
    if (n->kind == NODE_LIST) {
        return evaluate_rows(e, out, n->first, n);
    }
    return evaluate(e, out, n) &&
           (out->kind == OBJECT_MATRIX ||
            evaluator_reject(e, out, n, "a matrix such as [[x, y], [y, z]]"));
}
