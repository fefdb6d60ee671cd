/* Smoothness of a scheme. Z is smooth at a point exactly if the rank of the Jacobian matrix there
 * is the number of equations that Z needs there; it is never more. */
#ifndef SEGRECALC_SMOOTH_JACOBIAN_TEST_H
#define SEGRECALC_SMOOTH_JACOBIAN_TEST_H

#include "segrecalc/smooth/equivariant.h"
#include "segrecalc/smooth/smooth.h"

/* `proved` says whether the verdict is free of luck. */
bool jacobian_test(smoothness *verdict, bool *proved, const equivariant_scheme *z, fault *why);

#endif
