/* The general method: the sheaves of differentials of a smooth scheme of dimension n > 0 in P^k, as
 * graded modules. No generator of the ideal is zero. */
#ifndef SEGRECALC_HODGE_DIFFERENTIALS_H
#define SEGRECALC_HODGE_DIFFERENTIALS_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* Sets row[q] to dim H^q(Omega^p), for q = 0 .. n. */
bool differentials_cohomology(fmpz *row, const ideal *a, int n, int p, const options *how,
                              fault *why);

/* Their alternating sum, from a Hilbert polynomial. */
bool differentials_euler(fmpz_t euler, const ideal *a, int p, const options *how, fault *why);

/* The same for the symmetric square of the first jets of O(1). */
bool jets_square_euler(fmpz_t euler, const ideal *a, const options *how, fault *why);

#endif
