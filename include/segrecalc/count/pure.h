/* Whether all components of a scheme have one dimension. Embedded ones do not count. Exact engine.
 */
#ifndef SEGRECALC_COUNT_PURE_H
#define SEGRECALC_COUNT_PURE_H

#include "segrecalc/count/scheme.h"

bool scheme_is_pure(bool *pure, const scheme *z, const options *how, fault *why);

/* Whether Z has no component of less than its dimension that meets the zeros of `x`. */
bool scheme_is_pure_along(bool *pure, const scheme *z, const ideal *x, const options *how,
                          fault *why);

#endif
