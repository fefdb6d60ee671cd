/* Smoothness in affine space and in a torus. */
#ifndef SEGRECALC_SMOOTH_AFFINE_SMOOTH_H
#define SEGRECALC_SMOOTH_AFFINE_SMOOTH_H

#include "segrecalc/smooth/smooth.h"

/* Never gives SMOOTH_UNKNOWN. */
bool affine_smoothness(smoothness *verdict, const ideal *a, const options *how, fault *why);

#endif
