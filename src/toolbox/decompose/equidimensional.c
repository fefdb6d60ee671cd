/* The components on which a largest independent set of variables stays independent have the largest
 * dimension. They are removed, one such set after another. Nothing is drawn at random. */
#include "segrecalc/toolbox/equidimensional.h"

#include "leads.h"
#include "projection.h"
#include "segrecalc/base/memory.h"

static int choose_projection(projection *onto, const ideal *basis)
{
    flat_system leads;
    leads_init(&leads, basis);
    onto->dimension = leads_independent_set(onto->in_base, &leads);
    flat_system_clear(&leads);
    return onto->dimension;
}

static bool remove_dominant(ideal *a, const projection *onto, const modular_job *job)
{
    modular_job projecting = *job;
    projecting.data = onto;
    ideal dominant;
    ideal_init_copy(&dominant, a);
    bool done = projection_dominant_part(&dominant, &projecting);
    modular_reduce(&dominant, a);
    done = done && modular_colon(a, &dominant, true, job) && modular_groebner(a, job);
    ideal_clear(&dominant);
    return done;
}

static bool smaller_components(ideal *a, const modular_job *job)
{
    ring *original = ring_retain(a->ring);
    modular_widen(a, 0, 0); /* out of a torus, whose boundary would be removed */
    bool done = modular_cone(a, !modular_is_graded(a), job);
    projection onto = {.in_base = memory_new((size_t)a->ring->variables, sizeof(bool))};
    const int largest = done ? choose_projection(&onto, a) : -1;
    for (bool more = largest >= 0; more;) {
        done = remove_dominant(a, &onto, job);
        more = done && choose_projection(&onto, a) == largest;
    }
    memory_free(onto.in_base);
    modular_narrow(a, 0, original);
    ring_release(original);
    return done && modular_present(a, job);
}

bool ideal_smaller_components(ideal *out, const ideal *a, const options *how, fault *why)
{
    const lift_request request = {
        "the smaller components", smaller_components, NULL, a, 1, a->ring};
    return lift_compute(out, &request, how, why);
}

static bool leading_monomials(ideal *a, const modular_job *job)
{
    return modular_groebner_in(a, (f4_options){.leads_only = true}, job);
}

bool ideal_krull_dimension(int *dimension, const ideal *a, const options *how, fault *why)
{
    const lift_request request = {"the dimension", leading_monomials, NULL, a, 1, a->ring};
    ideal monomials;
    const bool done = lift_compute(&monomials, &request, how, why);
    if (done) {
        *dimension = leads_dimension(NULL, &monomials);
    }
    ideal_clear(&monomials);
    return done;
}
