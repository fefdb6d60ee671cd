/* Dimensions and residuals in a toric variety, on the exact engine. Ideals are homogeneous. */
#ifndef SEGRECALC_COUNT_TORIC_COUNTS_H
#define SEGRECALC_COUNT_TORIC_COUNTS_H

#include "segrecalc/count/scheme.h"

/* In a weighted space too. */
bool toric_dimension(int *dimension, const scheme *z, const options *how, fault *why);

/* The class of R_d, for general forms of the class m that nef_bound gives. */
bool toric_residual(chow_class *residual, const scheme *z, int d, const long *m, const options *how,
                    fault *why);

#endif
