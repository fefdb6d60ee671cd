/* The Chern class of the tangent bundle of a scheme that is smooth of pure dimension, in P^k. Then
 * s(Z) = [Z] / c(N) = c(TZ) / (1 + H)^(k+1). `chern` starts as zero. */
#ifndef SEGRECALC_SMOOTH_TANGENT_H
#define SEGRECALC_SMOOTH_TANGENT_H

#include "equivariant.h"
#include "segrecalc/chow/chow.h"

/* By Bott's residue formula. Unlucky unless the fixed points of Z are coordinate points. */
trial_outcome tangent_by_fixed_points(chow_class *chern, const equivariant_scheme *z, fault *why);

/* From the Euler characteristics of general linear sections. */
trial_outcome tangent_by_sections(chow_class *chern, const equivariant_scheme *z, fault *why);

#endif
