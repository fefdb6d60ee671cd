/* The sheaves of differentials of a complete intersection, through line bundles on the ambient
 * space. */
#ifndef SEGRECALC_HODGE_KOSZUL_H
#define SEGRECALC_HODGE_KOSZUL_H

#include "manifold.h"

/* Sets euler[p] to the Euler characteristic of Omega^p, for p = 0 .. last. */
void koszul_euler(fmpz *euler, int last, const manifold *x);

/* Whether the complex for Omega^p is small enough to be listed. */
bool koszul_is_feasible(int p, const manifold *x);

/* dim H^q(Omega^p). */
bool koszul_cohomology(fmpz_t dimension, int p, int q, manifold *x);

#endif
