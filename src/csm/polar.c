/* The polar degrees say the same as the Chern-Mather class, by Piene's formula. */
#include "segrecalc/csm/polar.h"

#include "csm_routes.h"
#include "segrecalc/chow/ambient.h"

#include <flint/fmpz_vec.h>

bool polar_classes(chow_class *polar, const scheme *z, const options *how, fault *why)
{
    if (!ambient_is_projective_space(z->ideal->ring)) {
        return fault_set(why, FAULT_INPUT,
                         "polar degrees are defined in one projective space, not in a product; "
                         "embed the variety in one first");
    }
    const bool ok = mather_class(polar, z, how, why);
    mather_exchange(polar);
    return ok;
}

bool polar_ed_degree(fmpz_t degree, const scheme *z, const options *how, fault *why)
{
    chow_class polar;
    chow_init(&polar, z->ideal->ring);
    const bool ok = polar_classes(&polar, z, how, why);
    _fmpz_vec_sum(degree, polar.coefficients, (slong)polar.size);
    chow_clear(&polar);
    return ok;
}
