/* Intersection theory on a variety Y other than the ambient space, which may be a product. All
 * ideals of one call have equal rings, and classes are pushed to the ambient space. */
#ifndef SEGRECALC_SEGRE_RELATIVE_H
#define SEGRECALC_SEGRE_RELATIVE_H

#include "segrecalc/count/scheme.h"

/* s(X, Y) for the subscheme X + Y of Y, whose dimension is stored too; -1 if it is empty. Fails if
 * X meets a component of Y that is not of the largest dimension. */
bool relative_segre(chow_class *segre, int *dimension, const scheme *x, const scheme *y,
                    const options *how, fault *why);

/* Samuel's multiplicity of Y along X. Fails unless X is generically reduced, has pure dimension and
 * lies in the largest components of Y, and the multiplicity is the same along all its components.
 */
bool relative_multiplicity(fmpz_t multiplicity, const scheme *x, const scheme *y,
                           const options *how, fault *why);

/* The intersection product of A + Y and B + Y on Y. Fails unless Y is a smooth complete
 * intersection. */
bool relative_product(chow_class *product, const scheme *a, const scheme *b, const scheme *y,
                      const options *how, fault *why);

#endif
