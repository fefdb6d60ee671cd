/* The functions that make or take a matrix. */
#include "segrecalc/read/constant.h"
#include "segrecalc/ring/symbols.h"
#include "segrecalc/toolbox/toolbox.h"
#include "words.h"

static bool discard(object *value)
{
    object_clear(value);
    return false;
}

static bool evaluate_entries(evaluator *e, object *out, const node *first, const node *call)
{
    return evaluate_symbolic_items(e, out, first, call) &&
           (evaluator_expand(e, out, call) || discard(out));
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
        !evaluate_entries(e, out, n->next->next, call)) {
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

static const function_entry matrix_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "matrix",
            .usage = "matrix([[x, y], [y, z]])",
            .reserved = true,
        },
    .call = make_matrix,
    .least = 1,
    .most = 4,
};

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
static bool make_minors(evaluator *e, object *out, const node *call, bool pfaffians)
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
    const bool ok = (pfaffians ? ideal_pfaffians : ideal_minors)(&out->contents, (size_t)size,
                                                                 &view, &e->how, &e->why->fault);
    tidy_products(out, &m, pfaffians ? size / 2 : size);
    if (ok) {
        construction made = {.kind = pfaffians ? CONSTRUCTION_PFAFFIANS : CONSTRUCTION_MINORS,
                             .size = (size_t)size,
                             .rows = view.rows,
                             .columns = view.columns};
        ideal_swap(&made.entries, &m.contents);
        object_set_construction(out, made);
    }
    object_clear(&m);
    return ok || discard(out) || problem_place(e->why, call->place);
}

static bool call_minors(evaluator *e, object *out, const node *call)
{
    return make_minors(e, out, call, false);
}

static const function_entry minors_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "minors",
            .usage = "minors(t, M)",
            .reserved = true,
            .help =
                "The ideal of the t x t minors of a matrix: the locus where its rank is below t.",
            .example = "> ring x, y, z, w\n"
                       "> matrix M = [[x, y, z], [y, z, w]]\n"
                       "> ideal C = minors(2, M)\n"
                       "> segre C\n"
                       "s(C) = 3*H^2 - 10*H^3        degrees (3, -10)",
        },
    .call = call_minors,
    .least = 2,
    .most = 2,
    .heavy = true,
};

static bool call_pfaffians(evaluator *e, object *out, const node *call)
{
    return make_minors(e, out, call, true);
}

static const function_entry pfaffians_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "pfaffians",
            .usage = "pfaffians(t, M)",
            .reserved = true,
            .help = "The ideal of the Pfaffians of the principal t x t submatrices of an "
                    "alternating matrix, for even t: the locus where its rank is below t.",
            .example =
                "> ring a, b, c, d, e, f\n"
                "> matrix M = [[0, a, b, c], [-a, 0, d, e], [-b, -d, 0, f], [-c, -e, -f, 0]]\n"
                "> ideal G = pfaffians(4, M)\n"
                "> euler G\n"
                "chi(G) = 6",
        },
    .call = call_pfaffians,
    .least = 2,
    .most = 2,
    .heavy = true,
};

/* The matrix of derivatives, with a row for each polynomial. A single row is an ideal as well. */
static bool make_jacobian(evaluator *e, object *out, const node *call)
{
    object a;
    if (!evaluate_entries(e, &a, call->first, call)) {
        return false;
    }
    if (!check_no_general_form(e, &a, call->first)) {
        return discard(&a);
    }
    ring *r = a.contents.ring;
    *out = object_new(a.contents.count > 1 ? OBJECT_MATRIX : OBJECT_IDEAL, r);
    const int variables = ring_base(r)->variables;
    out->columns = a.contents.count > 0 ? (size_t)variables : 0;
    bool ok = true;
    for (size_t i = 0; ok && i < a.contents.count; i++) {
        const bulk size = bulk_of(&a.contents.generators[i], r);
        ok = evaluator_spend(e, (1 + size.terms) * r->variables *
                                    (r->variables + size.bits / FLINT_BITS));
        for (int v = 0; ok && v < variables; v++) {
            poly_laurent_derivative(ideal_add(&out->contents), &a.contents.generators[i], v, r);
        }
    }
    object_clear(&a);
    return ok || discard(out);
}

static const function_entry jacobian_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "jacobian",
            .usage = "jacobian(f)",
            .reserved = true,
            .help = "The matrix of partial derivatives, with a row for each generator of an ideal. "
                    "A single row is also the ideal of its entries. For a form it cuts out the "
                    "singular scheme of the hypersurface, unless the characteristic divides the "
                    "degree. Cayley's cubic surface has four nodes:",
            .example = "> ring x, y, z, w\n"
                       "> poly f = x*y*z + x*y*w + x*z*w + y*z*w\n"
                       "> degree jacobian(f)\n"
                       "deg(jacobian(f)) = 4",
        },
    .call = make_jacobian,
    .least = 1,
    .most = 1,
};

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

static const function_entry det_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "det",
            .usage = "det(M)",
            .reserved = true,
            .help = "The determinant of a square matrix.",
            .example = PLANE "> poly f = det([[x, y], [y, z]])\n"
                             "> show f\n"
                             "poly f = -y^2 + x*z",
        },
    .call = make_determinant,
    .least = 1,
    .most = 1,
    .heavy = true,
};

static void transpose(object *m)
{
    const matrix_view view = view_of(m);
    object before = *m;
    *m = object_new(before.kind, view.ring);
    m->columns = view.rows;
    for (size_t i = 0; i < before.contents.count; i++) {
        poly_swap(ideal_add(&m->contents),
                  &before.contents.generators[i % view.rows * view.columns + i / view.rows]);
    }
    object_clear(&before);
}

static bool make_transpose(evaluator *e, object *out, const node *call)
{
    const bool ok = evaluate_matrix(e, out, call->first);
    if (ok) {
        transpose(out);
    }
    return ok;
}

/* As Macaulay2 and Oscar write it. */
static bool make_jacobian_by_columns(evaluator *e, object *out, const node *call)
{
    const bool ok = make_jacobian(e, out, call);
    if (ok && out->columns > 0) {
        transpose(out);
    }
    return ok;
}

static const function_entry jacobian_by_columns_entry = {
    .word = {.kind = WORD_FUNCTION, .name = "jacobian by columns", .usage = "jacobian(I)"},
    .call = make_jacobian_by_columns,
    .least = 1,
    .most = 1,
};

static const function_entry transpose_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "transpose",
            .usage = "transpose(M)",
            .reserved = true,
            .help = "The matrix whose rows are the columns of M.",
            .example = PLANE "> matrix M = transpose([[x, y, z], [y, z, x]])\n"
                             "> degree minors(2, M)\n"
                             "deg(minors(2, M)) = 3",
        },
    .call = make_transpose,
    .least = 1,
    .most = 1,
};

/* The row of a ring's variables, or of an ideal's generators. */
static bool make_row(evaluator *e, object *out, const node *call)
{
    const bool of_ring = skip_ring_argument(e, call->first) == NULL;
    if (!of_ring && !(evaluate_symbolic_ideal(e, out, call->first) &&
                      (evaluator_expand(e, out, call) || discard(out)))) {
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

static const function_entry vars_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "vars",
            .usage = "vars(R)",
            .reserved = true,
        },
    .call = make_row,
    .least = 1,
    .most = 1,
};

const headword *const matrix_words[] = {
    &matrix_entry.word,
    &minors_entry.word,
    &pfaffians_entry.word,
    &jacobian_entry.word,
    &det_entry.word,
    &transpose_entry.word,
    &vars_entry.word,
    &jacobian_by_columns_entry.word,
    NULL,
};
