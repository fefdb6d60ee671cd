/* Matrices, written row by row. */
#include "segrecalc/eval/evaluator.h"

static bool discard(object *value)
{
    object_clear(value);
    return false;
}

static bool refuse_row(evaluator *e, const node *row)
{
    return problem_set(e->why, row->place,
                       "expected a row in brackets; a matrix is written [[x, y], [y, z]]");
}

static bool check_rows(evaluator *e, const node *rows, const node *whole)
{
    if (rows == NULL) {
        return problem_set(e->why, whole->place, "a matrix needs at least one row");
    }
    for (const node *row = rows; row != NULL; row = row->next) {
        if (row->kind == NODE_LIST && row->first == NULL) {
            return refuse_row(e, row);
        }
    }
    return true;
}

/* An entry may be a range of variables, and a whole row may be a list that has been computed. */
static bool append_entries(evaluator *e, object *out, bool *started, const node *n, bool whole_row)
{
    object value;
    if (!(whole_row || n->kind == NODE_RANGE ? evaluate_symbolic
                                             : evaluate_symbolic_poly)(e, &value, n)) {
        return false;
    }
    if (!evaluator_expand(e, &value, n)) {
        return discard(&value);
    }
    if (whole_row && (value.columns == 0 || value.columns != value.contents.count)) {
        return discard(&value) || refuse_row(e, n);
    }
    if (!*started) {
        *out = object_new(OBJECT_MATRIX, value.contents.ring);
        *started = true;
    }
    return evaluator_append(e, out, &value, n);
}

static bool evaluate_rows(evaluator *e, object *out, const node *rows, const node *whole)
{
    bool started = false;
    bool ok = check_rows(e, rows, whole);
    for (const node *row = rows; ok && row != NULL; row = row->next) {
        const size_t before = started ? out->contents.count : 0;
        const bool listed = row->kind == NODE_LIST;
        for (const node *n = listed ? row->first : NULL; ok && n != NULL; n = n->next) {
            ok = append_entries(e, out, &started, n, false);
        }
        ok = ok && (listed || append_entries(e, out, &started, row, true));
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
    if (!evaluate_symbolic(e, out, n)) {
        return false;
    }
    if (out->kind == OBJECT_POLY || out->columns == 0) {
        return evaluator_reject(e, out, n, "a matrix such as [[x, y], [y, z]]");
    }
    out->kind = OBJECT_MATRIX;
    return evaluator_expand(e, out, n) || discard(out);
}
