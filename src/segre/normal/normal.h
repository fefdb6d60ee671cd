/* The normal route: for Z smooth of pure dimension, s(Z) = [Z] / c(N) = c(TZ) / c(T P^k). */
#ifndef SEGRECALC_SEGRE_NORMAL_H
#define SEGRECALC_SEGRE_NORMAL_H

#include "segrecalc/smooth/smooth.h"

/* Sets the Segre class, in P^k or a product, if the verdict is SMOOTH_PURE. */
bool normal_route(chow_class *segre, smoothness *verdict, const scheme *z, const options *how,
                  fault *why);

#endif
