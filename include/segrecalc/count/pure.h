/* Whether all components of a scheme have one dimension. Embedded ones do not count. Exact engine.
 */
#ifndef SEGRECALC_COUNT_PURE_H
#define SEGRECALC_COUNT_PURE_H

#include "segrecalc/count/scheme.h"
#include "segrecalc/count/trials.h"

bool scheme_is_pure(bool *pure, const scheme *z, const options *how, fault *why);

/* Whether Z has no component of less than its dimension that meets the zeros of `x`. */
bool scheme_is_pure_along(bool *pure, const scheme *z, const ideal *x, const options *how,
                          fault *why);

/* For a scheme in P^k of this degree and a positive codimension. Its ring is Cohen-Macaulay, and so
 * has no smaller component, if a linear space that just misses it leaves a quotient no longer than
 * the degree. A draw can hide that, but cannot feign it. */
bool is_cohen_macaulay(bool *is, const flat_system *equations, int codimension, const fmpz_t degree,
                       trial *draw, fault *why);

#endif
