/* The Chern class of the tangent bundle of a scheme that is smooth of pure dimension, in P^k. */
#ifndef SEGRECALC_SEGRE_TANGENT_H
#define SEGRECALC_SEGRE_TANGENT_H

#include "segrecalc/chow/chow.h"
#include "segrecalc/smooth/equivariant.h"

/* Its coefficients, by Bott's residue formula. They stay zero unless the fixed points of Z are
 * coordinate points. */
bool tangent_by_fixed_points(fmpz *chern, const equivariant_scheme *z, fault *why);

/* From the Euler characteristics of general linear sections. */
bool tangent_by_sections(chow_class *chern, const ideal *a, int dimension, const options *how,
                         fault *why);

#endif
