/* The dimension and the degree of a scheme on the exact engine. */
#ifndef SEGRECALC_COUNT_DIMENSION_H
#define SEGRECALC_COUNT_DIMENSION_H

#include "segrecalc/count/scheme.h"

/* The class of the components of largest dimension. The ideal is homogeneous and exact. */
bool fundamental_class(chow_class *cycle, const scheme *z, const options *how, fault *why);
/* What that class says. `degree` may be NULL. */
bool dimension_and_degree(int *dimension, fmpz_t degree, const scheme *z, const options *how,
                          fault *why);

#endif
