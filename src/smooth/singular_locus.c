/* The minors show where a tangent space is larger than Z, which on its largest components is where
 * it is singular. Off those, Z is the same as its smaller components. */
#include "segrecalc/smooth/singular_locus.h"

#include "segrecalc/chow/ambient.h"
#include "segrecalc/toolbox/equidimensional.h"
#include "segrecalc/toolbox/jacobian.h"
#include "segrecalc/toolbox/toolbox.h"

/* The most random calls for the components of one dimension, and for all smaller ones. */
enum { CALLS = 8 };

static bool is_unit(const ideal *a)
{
    return a->count == 1 && poly_degree(a->generators, a->ring) == 0;
}

/* Intersects `locus` with the singular locus of the smaller components. */
static bool add_smaller(ideal *locus, const ideal *relevant, const options *how, fault *why)
{
    ideal smaller;
    bool done = ideal_smaller_components(&smaller, relevant, how, why);
    if (done && !is_unit(&smaller)) {
        ideal own;
        done = ideal_singular_locus(&own, &smaller, how, why);
        if (done) {
            ideal larger = *locus;
            done = ideal_intersect(locus, (ideal[]){larger, own}, 2, how, why);
            ideal_clear(&larger);
        }
        ideal_clear(&own);
    }
    ideal_clear(&smaller);
    return done;
}

/* The components of the zeros of a complete intersection all have one dimension, whether or not
 * they have points in the ambient space. */
bool ideal_singular_locus(ideal *out, const ideal *a, const options *how, fault *why)
{
    const options each = options_share(how, CALLS);
    const int variables = a->ring->variables;
    ideal relevant = {0};
    int dimension = 0;
    ideal_init_copy(out, a);
    bool done = ideal_require_exact(a, "singular_locus", why) &&
                ideal_krull_dimension(&dimension, a, &each, why);
    const bool complete = a->count == (size_t)(variables - dimension);
    done = done && (complete || (ambient_saturate(&relevant, a, &each, why) &&
                                 ideal_krull_dimension(&dimension, &relevant, &each, why)));
    if (done && ambient_has_points(dimension, a)) {
        ideal_clear(out);
        done = ideal_jacobian_locus(out, a, variables - dimension, &each, why) &&
               (complete || add_smaller(out, &relevant, &each, why));
    }
    ideal_clear(&relevant);
    return done;
}
