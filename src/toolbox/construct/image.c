/* Closed images, by eliminating the source from the graph. */
#include "construct.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/toolbox/toolbox.h"

#include <string.h>

static int weighted_degree(const poly *f, const int *weights, const ring *r)
{
    if (poly_is_zero(f, r)) {
        return 0;
    }
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    poly_term_exponents(exponents, f, 0, r);
    int degree = 0;
    for (int v = 0; v < r->variables; v++) {
        degree += weights[v] * (int)exponents[v];
    }
    memory_free(exponents);
    return degree;
}

/* Eliminates x from the y_i - f_i(x), which are homogeneous once y_i has the degree of f_i. */
bool construction_relations(ideal *a, const ideal *forms, const int *weights,
                            const modular_job *job)
{
    const int sources = a->ring->variables;
    ring *target = ring_new_projective(a->ring, (int)forms->count);
    int *all = memory_new((size_t)sources + forms->count, sizeof(int));
    for (int v = 0; v < sources; v++) {
        all[v] = weights != NULL ? weights[v] : 1;
    }
    ideal graph;
    ideal_init_copy(&graph, forms);
    modular_widen(&graph, 0, target->variables);
    modular_widen(a, 0, target->variables);
    for (int i = 0; i < target->variables; i++) {
        all[sources + i] = FLINT_MAX(weighted_degree(&forms->generators[i], all, forms->ring), 1);
        poly *equation = ideal_add(a);
        poly_set_variable(equation, sources + i, a->ring);
        poly_sub(equation, equation, &graph.generators[i], a->ring);
    }
    const bool done =
        modular_eliminate_leading(a, (f4_options){.weights = all, .eliminated = sources}, job);
    modular_narrow(a, sources, target);
    ideal_clear(&graph);
    memory_free(all);
    ring_release(target);
    return done;
}

/* In a product, forms need not vanish where all variables of a factor do. */
static bool projective_image(ideal *pair, const modular_job *job)
{
    return (pair->ring->blocks == 1 || ideal_is_zero(pair) ||
            modular_remove_irrelevant(pair, job)) &&
           construction_relations(pair, &pair[1], NULL, job) && modular_present(pair, job);
}

/* On the cone, with the new variable as one more form; in the end that is set to 1. */
static bool affine_image(ideal *pair, const modular_job *job)
{
    const int h = pair->ring->variables;
    ring *target = ring_new_projective(pair->ring, (int)pair[1].count);
    modular_widen(&pair[1], 0, 1);
    modular_homogenize(&pair[1], h);
    poly *last = ideal_add(&pair[1]);
    poly_set_variable(last, h, pair[1].ring);
    for (poly *f = pair[1].generators; f < last; f++) {
        if (poly_is_constant(f, pair[1].ring)) {
            poly_mul(f, f, last, pair[1].ring);
        }
    }
    const bool done =
        modular_cone(pair, true, job) && construction_relations(pair, &pair[1], NULL, job);
    modular_narrow(pair, 0, target);
    ring_release(target);
    return done && modular_present(pair, job);
}

static bool require_map(const ideal *forms, fault *why)
{
    const ring *r = forms->ring;
    const size_t blocks = (size_t)r->blocks;
    long *top = memory_new(blocks, sizeof(long));
    long *own = memory_new(blocks, sizeof(long));
    ideal_multidegree(top, forms);
    bool fits = true;
    bool moves = false;
    for (size_t i = 0; fits && i < forms->count; i++) {
        const poly *f = &forms->generators[i];
        moves = moves || !poly_is_constant(f, r);
        if (!poly_multidegree(own, f, r)) {
            fits = fault_set(why, FAULT_INPUT,
                             "image needs homogeneous polynomials, and number %zu is not", i + 1);
        } else if (!poly_is_zero(f, r) && memcmp(own, top, blocks * sizeof(long)) != 0) {
            fits = fault_set(why, FAULT_INPUT,
                             "image needs polynomials of one degree, but number %zu has a lower "
                             "degree than another",
                             i + 1);
        }
    }
    memory_free(own);
    memory_free(top);
    return fits &&
           (moves || fault_set(why, FAULT_INPUT, "image needs polynomials of positive degree"));
}

bool ideal_image_on(ideal *out, const ideal *forms, const ideal *source, const options *how,
                    fault *why)
{
    const bool projective = forms->ring->space == SPACE_PROJECTIVE;
    if (!bulk_within((double)forms->count, LIMIT_VARIABLES, "the ring of this image", "variables",
                     why) ||
        !(forms->count > 0 || fault_set(why, FAULT_INPUT, "image needs a polynomial")) ||
        (projective && !require_map(forms, why))) {
        ideal_init(out, forms->ring);
        return false;
    }
    const options half = options_share(how, 2);
    ring *coordinates = ring_new_projective(forms->ring, (int)forms->count);
    ring *target = ring_new_in_space(coordinates, projective ? SPACE_PROJECTIVE : SPACE_AFFINE);
    ideal pair[] = {{0}, *forms};
    const lift_request request = {
        "image", projective ? projective_image : affine_image, NULL, pair, 2, target};
    bool done = ideal_as_scheme(pair, source, &half, why);
    if (done) {
        done = lift_compute(out, &request, &half, why);
    } else {
        ideal_init(out, target);
    }
    ideal_clear(pair);
    ring_release(target);
    ring_release(coordinates);
    return done;
}

bool ideal_image(ideal *out, const ideal *forms, const options *how, fault *why)
{
    return ideal_image_on(out, forms, &(ideal){.ring = forms->ring}, how, why);
}
