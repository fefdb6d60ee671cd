/* Matrices, and the functions that make or take one. */
#include "segrecalc/eval/evaluator.h"
#include "segrecalc/read/constant.h"
#include "segrecalc/toolbox/toolbox.h"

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

/* matrix(rows), and matrix(rows, columns, entries), each perhaps with a ring first. */
static bool make_matrix(evaluator *e, object *out, const node *call)
{
    const node *n = skip_ring_argument(e, call->first);
    const size_t count = sibling_count(n);
    if (count == 1) {
        return evaluate_matrix(e, out, n);
    }
    if (count != 3) {
        return refuse_arguments(e, call);
    }
    long rows = 0;
    long columns = 0;
    if (!constant_count(&rows, n, "the number of rows", e->names, e->why) ||
        !constant_count(&columns, n->next, "the number of columns", e->names, e->why) ||
        !evaluate_items(e, out, n->next->next, call)) {
        return false;
    }
    const size_t entries = out->contents.count;
    if (entries == 0 || (double)rows * (double)columns != (double)entries) {
        return discard(out) ||
               problem_set(e->why, n->next->next->place,
                           "the entries of a %ld by %ld matrix are needed, but there are %zu", rows,
                           columns, entries);
    }
    out->kind = OBJECT_MATRIX;
    out->columns = (size_t)columns;
    return true;
}

static matrix_view view_of(const object *m)
{
    return (matrix_view){m->contents.ring, m->contents.count / m->columns, m->columns,
                         m->contents.generators};
}

/* Each polynomial in `sums` adds up products of `factors` entries of the matrix. */
static void tidy_products(object *sums, const object *m, long factors)
{
    const ideal *entries = &m->contents;
    const double magnitude = least_magnitude(entries->generators, entries->count, entries->ring);
    drop_rounding_errors(sums->contents.generators, sums->contents.count,
                         (double)factors * magnitude, entries->ring);
}

/* The size may come first, as here and in Macaulay2, or last, as in Singular and Sage. */
static bool make_minors(evaluator *e, object *out, const node *call)
{
    const bool size_last = constant_is_whole(call->first->next, e->names);
    long size = 0;
    object m;
    if (!constant_count(&size, size_last ? call->first->next : call->first, "the size", e->names,
                        e->why) ||
        !evaluate_matrix(e, &m, size_last ? call->first : call->first->next)) {
        return false;
    }
    const matrix_view view = view_of(&m);
    *out = (object){.kind = OBJECT_IDEAL};
    const bool ok = (call->function == FUNCTION_MINORS ? ideal_minors : ideal_pfaffians)(
        &out->contents, (size_t)size, &view, &e->how, &e->why->fault);
    tidy_products(out, &m, call->function == FUNCTION_MINORS ? size : size / 2);
    object_clear(&m);
    return ok || discard(out) || problem_place(e->why, call->place);
}

static bool make_determinant(evaluator *e, object *out, const node *call)
{
    object m;
    if (!evaluate_matrix(e, &m, call->first)) {
        return false;
    }
    const matrix_view view = view_of(&m);
    if (view.rows != view.columns) {
        return discard(&m) ||
               problem_set(e->why, call->place, "a determinant needs a square matrix");
    }
    *out = (object){.kind = OBJECT_POLY};
    const bool ok = ideal_minors(&out->contents, view.rows, &view, &e->how, &e->why->fault);
    tidy_products(out, &m, (long)view.rows);
    if (out->contents.count == 0) {
        (void)ideal_add(&out->contents);
    }
    object_clear(&m);
    return ok || discard(out) || problem_place(e->why, call->place);
}

static bool make_transpose(evaluator *e, object *out, const node *call)
{
    object m;
    if (!evaluate_matrix(e, &m, call->first)) {
        return false;
    }
    const matrix_view view = view_of(&m);
    *out = object_new(OBJECT_MATRIX, view.ring);
    out->columns = view.rows;
    for (size_t i = 0; i < m.contents.count; i++) {
        poly_swap(ideal_add(&out->contents),
                  &m.contents.generators[i % view.rows * view.columns + i / view.rows]);
    }
    object_clear(&m);
    return true;
}

/* Of one polynomial, the ideal of its derivatives. Of several, their matrix, a row for each. */
static bool make_jacobian(evaluator *e, object *out, const node *call)
{
    object a;
    if (!evaluate_ideal(e, &a, call->first)) {
        return false;
    }
    ring *r = a.contents.ring;
    *out = object_new(a.contents.count > 1 ? OBJECT_MATRIX : OBJECT_IDEAL, r);
    out->columns = (size_t)r->variables;
    bool ok = true;
    for (size_t i = 0; ok && i < a.contents.count; i++) {
        const bulk size = bulk_of(&a.contents.generators[i], r);
        ok = evaluator_spend(e, (1 + size.terms) * r->variables *
                                    (r->variables + size.bits / FLINT_BITS));
        if (ok) {
            object row = {.kind = OBJECT_IDEAL};
            ideal_jacobian(&row.contents, &a.contents.generators[i], r);
            object_absorb(out, &row);
        }
    }
    object_clear(&a);
    return ok || discard(out);
}

/* The place among the variables used of the entry (i, j); -1 for a zero. */
static long generic_place(int function, long i, long j, long rows)
{
    if (function == BORROWED_GENERIC_MATRIX) {
        return j * rows + i;
    }
    const long skew = function == BORROWED_SKEW_MATRIX;
    const long low = FLINT_MIN(i, j);
    const long before = low * (rows - skew) - low * (low - 1) / 2;
    return skew && i == j ? -1 : before + FLINT_MAX(i, j) - low - skew;
}

static bool fill_generic(evaluator *e, object *out, int first, const long size[2], const node *call)
{
    ring *r = e->variables->ring;
    *out = object_new(OBJECT_MATRIX, r);
    out->columns = (size_t)size[1];
    for (long i = 0; i < size[0]; i++) {
        for (long j = 0; j < size[1]; j++) {
            const long place =
                generic_place(call->function, i, j, FLINT_MIN(size[0], LIMIT_VARIABLES + 1));
            if (first + place >= r->variables) {
                return discard(out) ||
                       problem_set(e->why, call->place,
                                   "the ring has too few variables for this matrix");
            }
            poly *f = ideal_add(&out->contents);
            if (place >= 0) {
                poly_set_variable(f, first + (int)place, r);
            }
            if (call->function == BORROWED_SKEW_MATRIX && i > j) {
                poly_neg(f, f, r);
            }
        }
    }
    return evaluator_spend(e, (double)out->contents.count * r->variables) || discard(out);
}

/* Macaulay2's genericMatrix(R, [x,] rows, columns), and its square kinds. */
static bool make_generic(evaluator *e, object *out, const node *call)
{
    const node *n = skip_ring_argument(e, call->first);
    const size_t sizes = call->function == BORROWED_GENERIC_MATRIX ? 2 : 1;
    if (n == call->first) {
        return refuse_arguments(e, call);
    }
    int first = 0;
    if (sibling_count(n) > sizes) {
        if (!evaluate_variable(e, &first, e->variables->ring, n)) {
            return false;
        }
        n = n->next;
    }
    long size[2] = {0};
    return constant_count(&size[0], n, "the size", e->names, e->why) &&
           constant_count(&size[1], sizes == 2 ? n->next : n, "the size", e->names, e->why) &&
           (size[0] > 0 && size[1] > 0 ? fill_generic(e, out, first, size, call)
                                       : refuse_arguments(e, call));
}

/* The row of a ring's variables, or of an ideal's generators. */
static bool make_row(evaluator *e, object *out, const node *call)
{
    const bool of_ring = skip_ring_argument(e, call->first) == NULL;
    if (!of_ring && !evaluate_ideal(e, out, call->first)) {
        return false;
    }
    if (of_ring) {
        ring *r = e->variables->ring;
        *out = object_new(OBJECT_MATRIX, r);
        for (int v = 0; v < r->variables; v++) {
            poly_set_variable(ideal_add(&out->contents), v, r);
        }
    }
    out->columns = out->contents.count;
    out->kind = out->columns > 0 ? OBJECT_MATRIX : OBJECT_IDEAL;
    return evaluator_spend(e, (double)out->columns * out->contents.ring->variables) || discard(out);
}

bool evaluate_matrix_call(evaluator *e, object *out, const node *call)
{
    switch (call->function) {
    case COMMAND_MATRIX:
        return make_matrix(e, out, call);
    case FUNCTION_MINORS:
    case FUNCTION_PFAFFIANS:
        return make_minors(e, out, call);
    case FUNCTION_JACOBIAN:
        return make_jacobian(e, out, call);
    case BORROWED_DET:
        return make_determinant(e, out, call);
    case BORROWED_TRANSPOSE:
        return make_transpose(e, out, call);
    case BORROWED_VARS:
        return make_row(e, out, call);
    default:
        return make_generic(e, out, call);
    }
}
