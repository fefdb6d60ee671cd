/* In a toric variety, a scheme that is not smooth goes by the hypersurfaces of its generators. */
#include "segrecalc/ring/toric.h"
#include "csm_routes.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/toolbox.h"

#include <math.h>

enum { LIMIT_UNION_GENERATORS = 12 };

/* With D a nef class above that of the union of the hypersurfaces, and A ample, the degrees of the
 * D^j A^(n-j) are the Bezout numbers that bound the ranks of monodromy. */
static double largest_bezout_number(const ideal *a)
{
    const toric_space *space = a->ring->toric;
    ideal bounds;
    ideal_init(&bounds, a->ring);
    poly_set_si(ideal_add(&bounds), 1, a->ring);
    poly *product = ideal_add(&bounds);
    poly_set_si(product, 1, a->ring);
    for (size_t i = 0; i < a->count; i++) {
        poly_mul(product, product, &a->generators[i], a->ring);
    }
    chow_class nef;
    chow_class ample;
    chow_class term;
    chow_init(&nef, a->ring);
    chow_init(&ample, a->ring);
    chow_init(&term, a->ring);
    ambient_set_divisor(&nef, 0, &bounds);
    chow_set_linear(&ample, 0, space->ample);
    double largest = 0;
    for (int j = 0; j <= space->dimension; j++) {
        chow_pow(&term, &nef, (unsigned long)j);
        for (int i = j; i < space->dimension; i++) {
            chow_mul(&term, &term, &ample);
        }
        largest = fmax(largest, fmpz_get_d(chow_integral(&term)));
    }
    chow_clear(&nef);
    chow_clear(&ample);
    chow_clear(&term);
    ideal_clear(&bounds);
    return largest;
}

static bool require_tame(const ideal *a, fault *why)
{
    const ring *r = a->ring;
    return r->kind != RING_PRIME || largest_bezout_number(a) < (double)(r->characteristic - 1) ||
           refuse_as_wild(r, why);
}

bool csm_in_toric(chow_class *csm, const scheme *z, const options *how, fault *why)
{
    const options each = options_share(how, 3);
    smoothness verdict = SMOOTH_UNKNOWN;
    if (!smooth_decide(&verdict, z, &each, why)) {
        return false;
    }
    if (verdict != SMOOTH_NOT) {
        return scheme_chern(csm, z, &each, why);
    }
    ideal few;
    const bool ok = ideal_trim(&few, z->ideal, &each, why) &&
                    bulk_within((double)few.count, LIMIT_UNION_GENERATORS,
                                "a singular scheme in a toric variety", "generators", why) &&
                    require_tame(&few, why) && csm_by_unions(csm, &few, &each, why);
    ideal_clear(&few);
    return ok;
}
