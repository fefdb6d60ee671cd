/* Polar degrees of a variety Z of dimension n in P^k, singular or not. Products of projective
 * spaces are refused, and so are schemes that are not reduced along a component of dimension n. */
#ifndef SEGRECALC_CSM_POLAR_H
#define SEGRECALC_CSM_POLAR_H

#include "segrecalc/count/scheme.h"

/* The sum of the polar classes, of dimensions n down to 0. As for a Segre class, its degrees are
 * coefficients[k - n] = deg Z, ..., coefficients[k], with n from scheme_dimension. */
bool polar_classes(chow_class *polar, const scheme *z, const options *how, fault *why);

/* The generic Euclidean distance degree: the sum of the polar degrees. */
bool polar_ed_degree(fmpz_t degree, const scheme *z, const options *how, fault *why);

/* The Chern-Mather class of the components of dimension n, from a count of the polar degrees. */
bool polar_mather_class(chow_class *mather, const scheme *z, const options *how, fault *why);

#endif
