/* Critical points on the exact engine. */
#ifndef SEGRECALC_COUNT_LAGRANGE_H
#define SEGRECALC_COUNT_LAGRANGE_H

#include "segrecalc/count/objective.h"

/* The first `auxiliary` variables play no part in the objective. If there are any, the first
 * `codimension` equations get the multipliers, as they are. */
bool lagrange_count(fmpz_t count, const critical_locus *problem, int auxiliary, const options *how,
                    fault *why);

/* The same where objective_is_determinantal holds, with a kernel of the matrix as further unknowns.
 */
bool lagrange_count_with_kernel(fmpz_t count, const critical_locus *problem, const options *how,
                                fault *why);

#endif
