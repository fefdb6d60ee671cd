/* The dimension and the degree of a scheme on the exact engine. */
#ifndef SEGRECALC_COUNT_DIMENSION_H
#define SEGRECALC_COUNT_DIMENSION_H

#include "segrecalc/count/scheme.h"

/* The ideal is homogeneous and exact. `degree` may be NULL. */
bool dimension_and_degree(int *dimension, fmpz_t degree, const scheme *z, const options *how,
                          fault *why);

#endif
