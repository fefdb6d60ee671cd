/* The dimension of a scheme in affine space or a torus, and the degree of its closure. */
#ifndef SEGRECALC_COUNT_AFFINE_DIMENSION_H
#define SEGRECALC_COUNT_AFFINE_DIMENSION_H

#include "segrecalc/count/scheme.h"

/* `degree` may be NULL; if it is not, the coefficients are exact. */
bool affine_dimension_and_degree(int *dimension, fmpz_t degree, const ideal *a, const options *how,
                                 fault *why);

#endif
