#include "normal.h"

#include "segrecalc/base/record.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/mather_counts.h"
#include "segrecalc/smooth/proof.h"
#include "tangent.h"

static bool find_tangent_class(chow_class *chern, smoothness *verdict, const scheme *z,
                               const options *how, fault *why)
{
    const options part = options_share(how, 3);
    const smooth_sequel bott = {tangent_by_fixed_points, chern->coefficients, chern->size};
    int dimension = 0;
    if (!smooth_prove(verdict, &bott, z, &part, why) ||
        !scheme_dimension(&dimension, z, &part, why)) {
        return false;
    }
    if (*verdict != SMOOTH_PURE || dimension < 0) {
        return true;
    }
    if (ideal_is_zero(z->ideal)) {
        chow_set_tangent(chern);
        return true;
    }
    if (!chow_is_zero(chern)) {
        record_fact("a torus acts with isolated fixed points, so Bott's formula applies");
        return true;
    }
    record_fact("the Chern class follows from the Euler characteristics of linear sections");
    return tangent_by_sections(chern, z->ideal, dimension, &part, why);
}

/* The Chern class of a smooth variety is its Mather class. */
static bool find_in_product(chow_class *chern, smoothness *verdict, const scheme *z,
                            const options *how, fault *why)
{
    const options part = options_share(how, 3);
    int dimension = 0;
    if (!smooth_decide(verdict, z, &part, why) || !scheme_dimension(&dimension, z, &part, why)) {
        return false;
    }
    if (*verdict != SMOOTH_PURE || dimension < 0) {
        return true;
    }
    if (ideal_is_zero(z->ideal)) {
        chow_set_tangent(chern);
        return true;
    }
    record_fact("the Chern class follows from critical points of linear functions on sections");
    return mather_by_counting(chern, z, ring_dimension(z->ideal->ring) - dimension, &part, why);
}

bool normal_route(chow_class *segre, smoothness *verdict, const scheme *z, const options *how,
                  fault *why)
{
    chow_zero(segre);
    const bool ok = (ambient_is_projective_space(z->ideal->ring)
                         ? find_tangent_class
                         : find_in_product)(segre, verdict, z, how, why);
    chow_class tangent;
    chow_init_like(&tangent, segre);
    chow_set_tangent(&tangent);
    chow_div(segre, segre, &tangent);
    chow_clear(&tangent);
    return ok;
}
