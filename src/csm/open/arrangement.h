/* Complements of hyperplane arrangements. */
#ifndef SEGRECALC_CSM_OPEN_ARRANGEMENT_H
#define SEGRECALC_CSM_OPEN_ARRANGEMENT_H

#include "segrecalc/base/memo.h"
#include "segrecalc/ring/ideal.h"

/* Of affine space less the zeros of polynomials of degree 1, over QQ or ZZ/p. What it finds on the
 * way is kept in `known`, which serves one field. Fails only when a budget runs out. */
bool arrangement_euler(fmpz_t euler, const ideal *hyperplanes, memo *known, fault *why);

#endif
