/* Matrices of variables. */
#include "segrecalc/read/constant.h"
#include "words.h"

typedef enum { SHAPE_GENERAL, SHAPE_SYMMETRIC, SHAPE_SKEW } matrix_shape;

/* The place among the variables used of the entry (i, j); -1 for a zero. */
static long generic_place(matrix_shape shape, long i, long j, long rows)
{
    if (shape == SHAPE_GENERAL) {
        return j * rows + i;
    }
    const long skew = shape == SHAPE_SKEW;
    const long low = FLINT_MIN(i, j);
    const long before = low * (rows - skew) - low * (low - 1) / 2;
    return skew && i == j ? -1 : before + FLINT_MAX(i, j) - low - skew;
}

static bool fill_generic(evaluator *e, object *out, int first, const long size[2], const node *call,
                         matrix_shape shape)
{
    ring *r = e->variables->ring;
    *out = object_new(OBJECT_MATRIX, r);
    out->columns = (size_t)size[1];
    for (long i = 0; i < size[0]; i++) {
        for (long j = 0; j < size[1]; j++) {
            const long place = generic_place(shape, i, j, FLINT_MIN(size[0], LIMIT_VARIABLES + 1));
            if (first + place >= r->variables) {
                object_clear(out);
                return problem_set(e->why, call->place,
                                   "the ring has too few variables for this matrix");
            }
            poly *f = ideal_add(&out->contents);
            if (place >= 0) {
                poly_set_variable(f, first + (int)place, r);
            }
            if (shape == SHAPE_SKEW && i > j) {
                poly_neg(f, f, r);
            }
        }
    }
    const bool ok = evaluator_spend(e, (double)out->contents.count * r->variables);
    if (!ok) {
        object_clear(out);
    }
    return ok;
}

static bool make_generic(evaluator *e, object *out, const node *call, matrix_shape shape)
{
    const node *n = skip_ring_argument(e, call->first);
    const size_t sizes = shape == SHAPE_GENERAL ? 2 : 1;
    if (n == NULL || sibling_count(n) < sizes || sibling_count(n) > sizes + 1) {
        return refuse_arguments(e, call);
    }
    if (evaluator_ring(e, call) == NULL) {
        return false;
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
           (size[0] > 0 && size[1] > 0 ? fill_generic(e, out, first, size, call, shape)
                                       : refuse_arguments(e, call));
}

static bool call_generic(evaluator *e, object *out, const node *call)
{
    return make_generic(e, out, call, SHAPE_GENERAL);
}

static const function_entry generic_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "genericMatrix",
            .usage = "genericMatrix([R,] [x,] rows, columns)",
            .reserved = true,
            .help = "A matrix whose entries are successive variables, column by column as in "
                    "Macaulay2. It starts at the variable x, or else at the first one, of the ring "
                    "R, or else of the current ring.",
            .example = "> ring x0..x5\n"
                       "> ideal S = minors(2, genericMatrix(2, 3))\n"
                       "> euler S\n"
                       "chi(S) = 6",
        },
    .call = call_generic,
    .least = 2,
    .most = 4,
};

static bool call_symmetric(evaluator *e, object *out, const node *call)
{
    return make_generic(e, out, call, SHAPE_SYMMETRIC);
}

static const function_entry symmetric_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "genericSymmetricMatrix",
            .usage = "genericSymmetricMatrix([R,] [x,] n)",
            .reserved = true,
            .help = "A symmetric n x n matrix with successive variables on and above the diagonal, "
                    "row by row. It starts at the variable x, or else at the first one, of the "
                    "ring R, or else of the current ring.",
            .example = "> ring x0..x5\n"
                       "> ideal V = minors(2, genericSymmetricMatrix(3))\n"
                       "> degree V\n"
                       "deg(V) = 4",
        },
    .call = call_symmetric,
    .least = 1,
    .most = 3,
};

static bool call_skew(evaluator *e, object *out, const node *call)
{
    return make_generic(e, out, call, SHAPE_SKEW);
}

static const function_entry skew_entry = {
    .word =
        {
            .kind = WORD_FUNCTION,
            .name = "genericSkewMatrix",
            .usage = "genericSkewMatrix([R,] [x,] n)",
            .reserved = true,
            .help = "An alternating n x n matrix with successive variables above the diagonal, row "
                    "by row. It starts at the variable x, or else at the first one, of the ring R, "
                    "or else of the current ring.",
            .example = "> ring x0..x9\n"
                       "> ideal G = pfaffians(4, genericSkewMatrix(5))\n"
                       "> degree G\n"
                       "deg(G) = 5",
        },
    .call = call_skew,
    .least = 1,
    .most = 3,
};

const headword *const generic_matrix_words[] = {
    &generic_entry.word,
    &symmetric_entry.word,
    &skew_entry.word,
    NULL,
};
