/* Tangent and dual varieties. Over a component, take vectors of forms v_j that are a basis of the
 * tangent or of the conormal space at a general point. The variety is the closed image of
 * (x, t) -> sum of t_j v_j(x). That source is irreducible, so singular points need no saturation.
 */
#include "construct.h"

#include "../decompose/decomposition.h"
#include "../decompose/rank.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/syzygy.h"

static int row_degree(const ideal *matrix, int row)
{
    const int n = matrix->ring->variables;
    long degree = 0;
    for (int v = 0; v < n; v++) {
        degree = FLINT_MAX(degree, poly_degree(&matrix->generators[row * n + v], matrix->ring));
    }
    return (int)degree;
}

static int row_count(const ideal *matrix)
{
    return (int)matrix->count / matrix->ring->variables;
}

/* Gives each row the weight that it lacks of one degree above the highest, and returns that degree.
 */
static int complete_degrees(int *weights, const ideal *matrix)
{
    int top = 0;
    for (int j = 0; j < row_count(matrix); j++) {
        top = FLINT_MAX(top, row_degree(matrix, j));
    }
    for (int j = 0; j < row_count(matrix); j++) {
        weights[j] = top + 1 - row_degree(matrix, j);
    }
    return top + 1;
}

/* Appends the entries of a vector whose first n variables are the basis vectors. */
static void add_row(flat_system *entries, const flat_poly *vector, const field *k)
{
    const int n = entries->variables;
    const size_t first = entries->count;
    for (int v = 0; v < n; v++) {
        flat_system_add(entries);
    }
    for (size_t term = 0; term < vector->length; term++) {
        int column = 0;
        const flat_poly scalar = syzygy_term(&column, vector, term, n, n);
        flat_add_scaled(&entries->polys[first + (size_t)column], &scalar, 1, n, 0, -1, k);
    }
}

static void tag_columns(flat_system *module, const ideal *matrix, const ideal *prime,
                        const field *k)
{
    const int n = prime->ring->variables;
    const int rows = row_count(matrix);
    flat_system scalars;
    flat_system entries;
    flat_system_init(module, rows + 2 * n);
    flat_system_init(&entries, n);
    for (int v = 0; v < n; v++) {
        flat_poly *column = flat_system_add(module);
        flat_poly_add_term(column, 1, module->variables)[rows + v] = 1;
        for (int j = 0; j < rows; j++) {
            poly_to_flat(&entries, &matrix->generators[j * n + v], k->mod.n, matrix->ring);
            flat_add_scaled(column, &entries.polys[entries.count - 1], 1, n, rows + n, j, k);
        }
    }
    ideal_to_flat(&scalars, prime, k->mod.n);
    flat_add_scalars(module, &scalars, k);
    flat_system_clear(&scalars);
    flat_system_clear(&entries);
}

/* Replaces a matrix by rows that generate its kernel modulo the prime. */
static bool take_kernel(ideal *matrix, const ideal *prime, const modular_job *job)
{
    const int n = prime->ring->variables;
    const int rows = row_count(matrix);
    int *weights = memory_new((size_t)rows + 2 * (size_t)n, sizeof(int));
    const int degree = complete_degrees(weights, matrix);
    for (int v = 0; v < 2 * n; v++) {
        weights[rows + v] = v < n ? degree : 1;
    }
    field k;
    flat_system module;
    flat_system kernel;
    flat_system entries;
    field_init_prime(&k, prime->ring->characteristic);
    tag_columns(&module, matrix, prime, &k);
    const f4_options order = {
        .weights = weights, .eliminated = rows, .positions = rows + n, .seed = job->seed};
    const bool done = syzygy_basis(&kernel, &module, &k, &order, job->why);
    flat_system_init(&entries, n);
    for (size_t i = 0; i < kernel.count; i++) {
        add_row(&entries, &kernel.polys[i], &k);
    }
    ideal_clear(matrix);
    ideal_init_flat(matrix, &entries, prime->ring);
    flat_system_clear(&entries);
    flat_system_clear(&kernel);
    flat_system_clear(&module);
    memory_free(weights);
    return done;
}

/* If one row alone has the highest degree, and is not constant, scaling x does the work of its t.
 * Returns that row, having lowered the weights, or -1. */
static int spare_multiplier(int *weights, int rows, int degree)
{
    int spared = -1;
    int highest = 0;
    for (int j = 0; j < rows; j++) {
        highest += weights[j] == 1;
        spared = weights[j] == 1 ? j : spared;
    }
    if (highest != 1 || degree == 1) {
        return -1;
    }
    for (int j = 0; j < rows; j++) {
        weights[j] -= j != spared;
    }
    return spared;
}

/* Replaces the prime by the ideal of the union of the rows' spans. */
static bool sweep(ideal *prime, ideal *matrix, const modular_job *job)
{
    const int n = prime->ring->variables;
    const int rows = row_count(matrix);
    int *weights = memory_new((size_t)rows + (size_t)n, sizeof(int));
    const int spared = spare_multiplier(weights, rows, complete_degrees(weights, matrix));
    modular_widen(prime, rows, 0);
    modular_widen(matrix, rows, 0);
    ideal forms;
    poly term;
    ideal_init(&forms, prime->ring);
    poly_init(&term, forms.ring);
    for (int v = 0; v < n; v++) {
        poly *sum = ideal_add(&forms);
        weights[rows + v] = 1;
        for (int j = 0; j < rows; j++) {
            poly_set_variable(&term, j, forms.ring);
            poly_pow(&term, &term, j != spared, forms.ring);
            poly_mul(&term, &term, &matrix->generators[j * n + v], forms.ring);
            poly_add(sum, sum, &term, forms.ring);
        }
    }
    const bool done = construction_relations(prime, &forms, weights, job);
    poly_clear(&term, forms.ring);
    ideal_clear(&forms);
    memory_free(weights);
    return done;
}

static bool sweep_component(ideal *prime, bool tangent, const modular_job *job)
{
    const int codimension = rank_codimension(prime);
    ideal matrix;
    rank_jacobian(&matrix, prime);
    bool done = rank_keep_independent(&matrix, codimension, prime, job);
    if (done && tangent) {
        done = take_kernel(&matrix, prime, job) &&
               rank_keep_independent(&matrix, prime->ring->variables - codimension, prime, job);
    }
    done = done && sweep(prime, &matrix, job);
    ideal_clear(&matrix);
    return done;
}

static bool sweep_all(ideal *a, const modular_job *job)
{
    decomposition d;
    ideal meet = {0};
    decomposition_init_modular(&d, false, job);
    ring *r = ring_retain(a->ring);
    bool done = modular_cone(a, r->space != SPACE_PROJECTIVE, job) && decomposition_run(&d, a);
    for (size_t i = 0; done && i < d.count; i++) {
        ideal *prime = &d.pieces[i].basis;
        done = rank_codimension(prime) == prime->ring->variables ||
               sweep_component(prime, *(const bool *)job->data, job);
    }
    if (done && d.count > 0) {
        done = decomposition_meet(&meet, &d, 0, d.count, job);
        ideal_swap(a, &meet);
    }
    modular_narrow(a, 0, r);
    ring_release(r);
    ideal_clear(&meet);
    decomposition_clear(&d);
    return done && modular_present(a, job);
}

static bool sweep_named(ideal *out, const char *name, bool tangent, const ideal *a,
                        const options *how, fault *why)
{
    const options half = options_share(how, 2);
    ideal forms = {0};
    const lift_request request = {name, sweep_all, &tangent, &forms, 1, a->ring};
    bool done = construction_require_space(name, a->ring, tangent, why) &&
                ideal_as_scheme(&forms, a, &half, why);
    if (done) {
        done = lift_compute(out, &request, &half, why);
    } else {
        ideal_init(out, a->ring);
    }
    ideal_clear(&forms);
    return done;
}

bool ideal_tangent_variety(ideal *out, const ideal *a, const options *how, fault *why)
{
    return sweep_named(out, "tangent_variety", true, a, how, why);
}

bool ideal_dual(ideal *out, const ideal *a, const options *how, fault *why)
{
    return sweep_named(out, "dual", false, a, how, why);
}
