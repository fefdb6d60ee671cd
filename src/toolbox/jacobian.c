#include "segrecalc/toolbox/jacobian.h"

#include "segrecalc/ring/bulk.h"
#include "segrecalc/toolbox/toolbox.h"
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

bool ideal_jacobian_locus(ideal *out, const ideal *a, int size, const options *how, fault *why)
{
    const options each = options_share(how, 3);
    ideal_init_copy(out, a);
    trim_if_cheap(out, &each);
    if (!add_jacobian_minors(out, (size_t)size, &each, why)) {
        return false;
    }
    trim_if_cheap(out, &each);
    return true;
}
