/* Critical points on the exact engine. */
#ifndef SEGRECALC_COUNT_LAGRANGE_H
#define SEGRECALC_COUNT_LAGRANGE_H

#include "segrecalc/count/objective.h"

/* A distance is that in all but the first `auxiliary` variables. */
bool lagrange_count(fmpz_t count, const critical_locus *problem, int auxiliary, const options *how,
                    fault *why);

/* The same where objective_is_determinantal holds, with a kernel of the matrix as further unknowns.
 */
bool lagrange_count_with_kernel(fmpz_t count, const critical_locus *problem, const options *how,
                                fault *why);

#endif
