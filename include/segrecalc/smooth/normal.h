/* The normal-bundle route: a proof of smoothness and pure dimension, then s(Z) = [Z] / c(N). */
#ifndef SEGRECALC_SMOOTH_NORMAL_H
#define SEGRECALC_SMOOTH_NORMAL_H

#include "segrecalc/smooth/smooth.h"

/* Sets the Segre class if the verdict is SMOOTH_PURE. With `segre` NULL only the verdict is sought;
 * otherwise the ambient space is P^k. Each trial may do so much work, roughly in nanoseconds, or
 * any amount if that is 0; when it is not enough the verdict is SMOOTH_UNKNOWN. */
bool normal_route(chow_class *segre, smoothness *verdict, const scheme *z, long long work,
                  const options *how, fault *why);

#endif
