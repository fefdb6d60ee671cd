#include "segrecalc/toolbox/toolbox.h"

#include "modular.h"
#include "segrecalc/f4/hilbert.h"
#include "segrecalc/ring/bulk.h"
#include "trim.h"

static void add_partials(ideal *out, const poly *f)
{
    for (int v = 0; v < out->ring->variables; v++) {
        poly_derivative(ideal_add(out), f, v, out->ring);
    }
}

void ideal_jacobian(ideal *out, const poly *f, ring *r)
{
    ideal_init(out, r);
    add_partials(out, f);
}

/* In a product, a component on which all variables of a block vanish may be the largest one of the
 * affine cone, though it has no points in the ambient space. */
static bool remove_irrelevant(ideal *a, const modular_job *job)
{
    bool done = true;
    for (int b = 0; done && b < a->ring->blocks; b++) {
        ideal origin;
        ideal_init(&origin, a->ring);
        for (int v = a->ring->block_start[b]; v < a->ring->block_start[b + 1]; v++) {
            poly_set_variable(ideal_add(&origin), v, a->ring);
        }
        done = modular_colon(a, &origin, true, job);
        ideal_clear(&origin);
    }
    return done;
}

static bool leading_monomials(ideal *a, const modular_job *job)
{
    const bool in_product = a->ring->blocks > 1 && ideal_is_homogeneous(a);
    return (!in_product || remove_irrelevant(a, job)) &&
           modular_groebner_in(a, (f4_options){.leads_only = true}, job);
}

/* The dimension of the affine variety; -1 if that is empty. */
static bool affine_dimension(int *dimension, const ideal *a, const options *how, fault *why)
{
    const lift_request request = {"singular_locus", leading_monomials, NULL, a, 1, a->ring};
    ideal leads;
    const bool done = lift_compute(&leads, &request, how, why);
    if (done) {
        flat_system monomials;
        hilbert_series series;
        ideal_to_flat(&monomials, &leads, 2); /* each coefficient is 1 */
        hilbert_series_init(&series, &monomials, 0);
        *dimension = series.dimension;
        hilbert_series_clear(&series);
        flat_system_clear(&monomials);
    }
    ideal_clear(&leads);
    return done;
}

static bool add_jacobian_minors(ideal *a, size_t size, const options *how, fault *why)
{
    const size_t variables = (size_t)a->ring->variables;
    if (!bulk_check(bulk_of_any(a->generators, a->count, a->ring), (double)(a->count * variables),
                    "the Jacobian matrix", a->ring, why)) {
        return false;
    }
    ideal partials;
    ideal minors;
    ideal_init(&partials, a->ring);
    for (size_t i = 0; i < a->count; i++) {
        add_partials(&partials, &a->generators[i]);
    }
    const matrix_view jacobian = {a->ring, a->count, variables, partials.generators};
    const bool done = ideal_minors(&minors, size, &jacobian, how, why);
    if (done) {
        ideal_add_all(a, &minors);
    } else {
        const fault cause = *why;
        fault_set(why, cause.kind,
                  "singular_locus needs the Jacobian's minors of size %zu: %s; `smooth` does "
                  "without them",
                  size, cause.message);
    }
    ideal_clear(&minors);
    ideal_clear(&partials);
    return done;
}

bool ideal_singular_locus(ideal *out, const ideal *a, const options *how, fault *why)
{
    ideal_init_copy(out, a);
    int dimension = 0;
    if (!affine_dimension(&dimension, a, how, why)) {
        return false;
    }
    trim_if_cheap(out, how);
    const bool cone = a->ring->space == SPACE_PROJECTIVE && ideal_is_homogeneous(a);
    const bool empty = dimension < (cone ? a->ring->blocks : 0);
    if (!empty && !add_jacobian_minors(out, (size_t)(a->ring->variables - dimension), how, why)) {
        return false;
    }
    trim_if_cheap(out, how);
    return true;
}
