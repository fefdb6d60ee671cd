/* Parting the components of an ideal by their dimension, without finding them. */
#ifndef SEGRECALC_TOOLBOX_EQUIDIMENSIONAL_H
#define SEGRECALC_TOOLBOX_EQUIDIMENSIONAL_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* The primary components whose zeros, in affine space, lie in no component of the largest
 * dimension. That is the unit ideal just if the zeros have pure dimension. As in toolbox.h, `out`
 * is initialised even on failure. */
bool ideal_smaller_components(ideal *out, const ideal *a, const options *how, fault *why);

/* The dimension of the zeros in affine space; -1 if there are none. */
bool ideal_krull_dimension(int *dimension, const ideal *a, const options *how, fault *why);

#endif
