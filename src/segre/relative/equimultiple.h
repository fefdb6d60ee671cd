/* Whether Y has one multiplicity along all components of X, decided without finding them. */
#ifndef SEGRECALC_SEGRE_EQUIMULTIPLE_H
#define SEGRECALC_SEGRE_EQUIMULTIPLE_H

#include "cycle.h"

/* X is generically reduced and lies in Y. Only the largest components of each count. */
bool equimultiple_decide(bool *holds, const fmpz_t multiplicity, const cycle *x, const cycle *y,
                         const options *how, fault *why);

#endif
