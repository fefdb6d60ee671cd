/* The cone over a join is the sum of the two cones: its ideal is what I(y) + J(x - y) has in x. */
#include "construct.h"

#include "segrecalc/ring/substitute.h"

bool construction_require_space(const char *name, const ring *r, bool affine_too, fault *why)
{
    if (r->blocks > 1) {
        return fault_set(why, FAULT_INPUT,
                         "%s is not defined in a product of projective spaces; embed the scheme "
                         "with image(... on I) first",
                         name);
    }
    return r->space == SPACE_PROJECTIVE || (r->space == SPACE_AFFINE && affine_too) ||
           fault_set(why, FAULT_INPUT,
                     "%s is not defined in %s; homogenize(I, h) is the projective closure", name,
                     r->space == SPACE_TORUS ? "a torus" : "affine space");
}

/* A component at the vertex would leave an embedded one in the join. The cone over the empty scheme
 * is the vertex. */
static bool saturated_cone(ideal *a, const modular_job *job)
{
    const bool affine = a->ring->space != SPACE_PROJECTIVE;
    if (!modular_cone(a, affine, job) ||
        !(affine ? modular_present(a, job) : modular_remove_irrelevant(a, job))) {
        return false;
    }
    if (a->count > 0 && poly_is_constant(a->generators, a->ring)) {
        ideal vertex;
        ideal_init_variables(&vertex, a->ring);
        ideal_swap(a, &vertex);
        ideal_clear(&vertex);
    }
    return true;
}

static bool add_cones(ideal *pair, const modular_job *job)
{
    const int n = pair->ring->variables;
    ideal differences;
    ideal shifted;
    modular_widen(pair, 0, n);
    ideal_init_variables(&differences, pair->ring);
    for (poly *y = differences.generators; y < differences.generators + n; y++) {
        poly_sub(y, y + n, y, pair->ring);
    }
    const bool done = ideal_substitute(
        &shifted, &pair[1], &(ideal){pair->ring, (size_t)n, (size_t)n, differences.generators},
        job->why);
    ideal_add_all(pair, &shifted);
    ideal_clear(&shifted);
    ideal_clear(&differences);
    return done && modular_eliminate_leading(pair, (f4_options){.eliminated = n}, job);
}

static bool join(ideal *pair, const modular_job *job)
{
    ring *r = ring_retain(pair->ring);
    const bool done =
        saturated_cone(&pair[0], job) && saturated_cone(&pair[1], job) && add_cones(pair, job);
    modular_narrow(pair, pair->ring->variables / 2, r);
    ring_release(r);
    return done && modular_present(pair, job);
}

static bool join_named(ideal *out, const char *name, const ideal *a, const ideal *b,
                       const options *how, fault *why)
{
    const options third = options_share(how, 3);
    ideal pair[2] = {0};
    bool done = construction_require_space(name, a->ring, true, why) &&
                ideal_as_scheme(&pair[0], a, &third, why) &&
                ideal_as_scheme(&pair[1], b, &third, why);
    if (done) {
        done = lift_compute(out, &(lift_request){name, join, NULL, pair, 2, a->ring}, &third, why);
    } else {
        ideal_init(out, a->ring);
    }
    ideal_clear(&pair[1]);
    ideal_clear(&pair[0]);
    return done;
}

bool ideal_join(ideal *out, const ideal *a, const ideal *b, const options *how, fault *why)
{
    return join_named(out, "join", a, b, how, why);
}

bool ideal_secant(ideal *out, const ideal *a, const options *how, fault *why)
{
    return join_named(out, "secant", a, a, how, why);
}
