/* What the tangent spaces at the smooth points of a variety Z, and their limits, say about it. Z
 * has dimension n, and may be singular or reducible. A scheme is refused if it has smaller
 * components, or is not reduced at the general point of one. */
#ifndef SEGRECALC_CSM_POLAR_H
#define SEGRECALC_CSM_POLAR_H

#include "segrecalc/count/scheme.h"

/* The Chern-Mather class, in P^k or a product. */
bool mather_class(chow_class *mather, const scheme *z, const options *how, fault *why);

/* In P^k, the sum of the polar classes, of dimensions n down to 0. As for a Segre class, its
 * degrees are coefficients[k - n] = deg Z, ..., coefficients[k], with n from scheme_dimension. */
bool polar_classes(chow_class *polar, const scheme *z, const options *how, fault *why);

/* The generic Euclidean distance degree: the sum of the polar degrees. */
bool polar_ed_degree(fmpz_t degree, const scheme *z, const options *how, fault *why);

/* The local Euler obstruction of Z, in a space of any kind; 0 off Z. The first takes a point as
 * local.h does. The second is for a general point of X, and fails unless that has the same value
 * on all its components. */
bool obstruction_at(fmpz_t value, const scheme *z, const ideal *point, const options *how,
                    fault *why);
bool obstruction_along(fmpz_t value, const scheme *z, const ideal *x, const options *how,
                       fault *why);

#endif
