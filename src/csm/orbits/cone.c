#include "cone.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/smooth/symmetry.h"

#include <flint/fmpz_vec.h>

enum { LABEL = 0x636f6e, WORK_PER_TERM = 400 };

bool cone_find_weights(fmpz *weights, const flat_system *list, const prime_run *run)
{
    rng random = rng_stream(run->how.seed, LABEL);
    symmetry_weights(weights, list, &random);
    for (int v = 0; v < list->variables; v++) {
        for (int w = 0; w < v; w++) {
            if (fmpz_equal(weights + v, weights + w)) {
                return false;
            }
        }
    }
    return true;
}

/* Initialises `layers` with sums of the generators, in each of which no two have one weight. A
 * field of one weight preserves the ideal if it moves these few into it. */
static void add_up_generators(ideal *layers, const ideal *generators, const symmetric_cone *cone)
{
    const flat_system *basis = &cone->q.basis;
    fmpz *weights = _fmpz_vec_init((slong)basis->count);
    ideal_init(layers, cone->q.ring);
    for (size_t i = 0; i < basis->count; i++) {
        for (int v = 0; v < basis->variables; v++) {
            fmpz_addmul_ui(weights + i, cone->weights + v, basis->polys[i].exponents[v]);
        }
        size_t earlier = 0;
        for (size_t j = 0; j < i; j++) {
            earlier += (size_t)fmpz_equal(weights + i, weights + j);
        }
        poly *sum = earlier < layers->count ? &layers->generators[earlier] : ideal_add(layers);
        poly_add(sum, sum, &generators->generators[i], layers->ring);
    }
    _fmpz_vec_clear(weights, (slong)basis->count);
}

/* In characteristic p the flow exp(t field) exists on the forms of degree d, and preserves what the
 * field does, if the p-th power of the field kills them. */
static bool has_flow(const root_vector *root, const symmetric_cone *cone)
{
    uint64_t longest = 0;
    for (int v = 0; v < cone->q.ring->variables; v++) {
        uint64_t steps = 0;
        for (int w = root->source[v]; w >= 0; w = root->source[w]) {
            steps++;
        }
        longest = FLINT_MAX(longest, steps);
    }
    return longest * (uint64_t)quotient_top_degree(&cone->q) < cone->q.ring->characteristic;
}

static slong count_terms(const root_vector *shape, int variables)
{
    slong terms = 0;
    for (int v = 0; v < variables; v++) {
        terms += shape->source[v] >= 0;
    }
    return terms;
}

/* Initialises `span` with the combinations of the terms of `shape` that preserve the ideal. */
static void find_factors(nmod_mat_t span, const root_vector *shape, const ideal *layers,
                         const symmetric_cone *cone)
{
    ring *r = layers->ring;
    const slong terms = count_terms(shape, r->variables);
    nmod_mat_init(span, terms, terms, r->characteristic);
    nmod_mat_one(span);
    poly source;
    poly_init(&source, r);
    for (size_t i = 0; i < layers->count && span->r > 0; i++) {
        ideal moved;
        ideal_init(&moved, r);
        for (int v = 0; v < r->variables; v++) {
            if (shape->source[v] >= 0) {
                poly *image = ideal_add(&moved);
                poly_derivative(image, &layers->generators[i], v, r);
                poly_set_variable(&source, shape->source[v], r);
                poly_mul(image, image, &source, r);
            }
        }
        quotient_keep_kernel(span, &moved, &cone->q);
        ideal_clear(&moved);
    }
    poly_clear(&source, r);
}

static void add_roots(symmetric_cone *cone, const root_vector *shape, const ideal *layers)
{
    nmod_mat_t span;
    find_factors(span, shape, layers, cone);
    for (slong i = 0; i < span->r; i++) {
        root_vector root = *shape;
        for (int v = 0, term = 0; v < layers->ring->variables; v++) {
            root.factor[v] = shape->source[v] >= 0 ? nmod_mat_entry(span, i, term++) : 0;
            root.source[v] = root.factor[v] != 0 ? shape->source[v] : -1;
        }
        if (has_flow(&root, cone)) {
            cone->roots = memory_reserve(cone->roots, &cone->root_capacity, cone->root_count + 1,
                                         sizeof(root_vector));
            cone->roots[cone->root_count++] = root;
        }
    }
    nmod_mat_clear(span);
}

/* All the terms of the weight of x_source d/dx_target. False unless that is the first of them. */
static bool find_shape(root_vector *shape, int target, int source, const symmetric_cone *cone)
{
    const int n = cone->q.ring->variables;
    fmpz_t wanted;
    fmpz_init(wanted);
    bool first = true;
    for (int v = 0; first && v < n; v++) {
        fmpz_sub(wanted, cone->weights + source, cone->weights + target);
        fmpz_add(wanted, wanted, cone->weights + v);
        int w = n - 1;
        while (w >= 0 && !fmpz_equal(wanted, cone->weights + w)) {
            w--;
        }
        shape->source[v] = w;
        first = w < 0 || v >= target;
    }
    fmpz_clear(wanted);
    return first;
}

/* Initialises `out` with the remainders of each variable times a derivative of one generator. */
static void probe(ideal *out, int target, const ideal *generators, const symmetric_cone *cone)
{
    ring *r = generators->ring;
    poly derivative;
    poly_init(&derivative, r);
    for (size_t i = 0; i < generators->count && poly_is_zero(&derivative, r); i++) {
        poly_derivative(&derivative, &generators->generators[i], target, r);
    }
    ideal_init(out, r);
    for (int v = 0; v < r->variables; v++) {
        poly *image = ideal_add(out);
        poly_set_variable(image, v, r);
        poly_mul(image, image, &derivative, r);
    }
    quotient_reduce(out, &cone->q);
    poly_clear(&derivative, r);
}

/* Most weights have a single term, which one generator rules out. */
static bool find_roots(symmetric_cone *cone)
{
    const int n = cone->q.ring->variables;
    ideal generators;
    ideal layers;
    quotient_basis(&generators, &cone->q);
    add_up_generators(&layers, &generators, cone);
    const double work = WORK_PER_TERM * (double)poly_length(layers.generators, layers.ring);
    bool ok = true;
    for (int target = 0; ok && target < n; target++) {
        ideal remainders;
        probe(&remainders, target, &generators, cone);
        for (int source = 0; ok && source < n; source++) {
            root_vector shape = {0};
            if (source != target && find_shape(&shape, target, source, cone) &&
                (count_terms(&shape, n) > 1 ||
                 poly_is_zero(&remainders.generators[source], layers.ring))) {
                ok = budget_spend(work);
                add_roots(cone, &shape, &layers);
            }
        }
        ideal_clear(&remainders);
    }
    ideal_clear(&layers);
    ideal_clear(&generators);
    return ok;
}

bool cone_init(symmetric_cone *cone, const ideal *a, class_kind kind, prime_run *run)
{
    *cone = (symmetric_cone){.kind = kind, .weights = _fmpz_vec_init(a->ring->variables)};
    const bool ok = quotient_init_truncated(&cone->q, a, run);
    symmetry_gradings(cone->gradings, &cone->q.basis);
    if (!ok || a->ring->variables > CONE_MOST_VARIABLES || cone->q.basis.count == 0 ||
        quotient_top_degree(&cone->q) == 0 ||
        !cone_find_weights(cone->weights, &cone->q.basis, run) || !find_roots(cone)) {
        return false;
    }
    cone->charts = charts_new(cone, run);
    if (cone->charts == NULL) {
        cone->faces = toric_new(cone, run);
    }
    return cone->charts != NULL || cone->faces != NULL;
}

void cone_clear(symmetric_cone *cone)
{
    charts_free(cone->charts);
    toric_free(cone->faces);
    memory_free(cone->roots);
    _fmpz_vec_clear(cone->weights, cone->q.ring->variables);
    fmpz_mat_clear(cone->gradings);
    quotient_clear(&cone->q);
}

/* The general weights, so far apart that they stay different and other than zero, moved by the
 * degrees times the exponents of one monomial of the Chow ring. */
static void place_weights(fmpz *weights, const symmetric_cone *cone, const long *degrees,
                          const chow_class *space, size_t index)
{
    const int n = cone->q.ring->variables;
    int *exponents = memory_new((size_t)space->factors, sizeof(int));
    chow_monomial(exponents, space, index);
    long spread = 2;
    for (int i = 0; i < n * space->factors; i++) {
        spread += degrees[i] * space->dimensions[i % space->factors];
    }
    for (int v = 0; v < n; v++) {
        fmpz_mul_si(weights + v, cone->weights + v, spread);
        fmpz_add_ui(weights + v, weights + v, 1);
        for (int b = 0; b < space->factors; b++) {
            fmpz_add_si(weights + v, weights + v, degrees[v * space->factors + b] * exponents[b]);
        }
    }
    memory_free(exponents);
}

/* Newton's divided differences, in place, along each axis of the grid of exponents. */
static void take_differences(fmpz_poly_struct *values, const chow_class *space)
{
    size_t stride = 1;
    for (int b = 0; b < space->factors; b++) {
        const size_t length = (size_t)space->dimensions[b] + 1;
        for (size_t order = 1; order < length; order++) {
            for (size_t i = space->size; i-- > 0;) {
                if (i / stride % length >= order) {
                    fmpz_poly_sub(values + i, values + i, values + i - stride);
                    fmpz_poly_scalar_divexact_ui(values + i, values + i, order);
                }
            }
        }
        stride *= length;
    }
}

/* The weights that are wanted, the classes of the forms, may coincide, and a sum over fixed points
 * cannot be evaluated there. But its part of codimension m is a polynomial of degree m, so its
 * differences of order m in their directions, taken anywhere, are the coefficients. */
bool cone_pull_back(chow_class *out, symmetric_cone *cone, const long *degrees)
{
    const int n = cone->q.ring->variables;
    fmpz_poly_struct *values = memory_new(out->size, sizeof(fmpz_poly_struct));
    fmpz *weights = _fmpz_vec_init(n);
    bool ok = true;
    for (size_t i = 0; i < out->size; i++) {
        fmpz_poly_init(values + i);
        place_weights(weights, cone, degrees, out, i);
        ok = ok && (cone->charts != NULL ? charts_class(values + i, cone->charts, weights)
                                         : toric_class(values + i, cone->faces, weights));
    }
    take_differences(values, out);
    chow_zero(out);
    for (size_t i = 0; i < out->size; i++) {
        const int dimension = n - chow_monomial(NULL, out, i);
        if (dimension >= 0) {
            fmpz_poly_get_coeff_fmpz(out->coefficients + i, values + i, dimension);
        }
        fmpz_poly_clear(values + i);
    }
    chow_class bundle;
    chow_init_like(&bundle, out);
    for (int v = 0; v < n; v++) {
        chow_set_linear(&bundle, 1, degrees + v * out->factors);
        chow_div(out, out, &bundle);
    }
    chow_clear(&bundle);
    _fmpz_vec_clear(weights, n);
    memory_free(values);
    return ok;
}

void cone_obstruction(fmpz_t value, const symmetric_cone *cone, const ulong *point)
{
    if (cone->charts != NULL) {
        charts_obstruction(value, cone->charts, point);
    } else {
        toric_obstruction(value, cone->faces, point);
    }
}
