/* The numeric engine: residual degrees by homotopy continuation.
 *
 * A count may be made and not used, so it is for the caller to call record_doubt. */
#ifndef SEGRECALC_NUMERIC_NUMERIC_H
#define SEGRECALC_NUMERIC_NUMERIC_H

#include "segrecalc/base/memo.h"
#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

typedef struct {
    long degree;      /* the confirmed number of points */
    long certified;   /* how many of them interval arithmetic has proved to be there */
    long paths;       /* tracked from the level below to this one, repeats included */
    long on_scheme;   /* of the cascade's paths to this level, those that ended on Z */
    double tolerance; /* to which the trace test held; 0 if the count needed none */
} numeric_count;

/* The points of R_d on a general P^slice[0] x P^slice[1] x ..., where d is the sum of the slice's
 * dimensions, one for each block. The ideal is homogeneous, over QQ or CC, and not zero. Earlier
 * levels are computed as needed and kept in `facts`. The work is charged to the open budgets.
 * Fails when the count cannot be confirmed. */
bool numeric_residual(numeric_count *count, const ideal *a, const int *slice, memo *facts,
                      const options *how, fault *why);

/* The sums, and the largest tolerance, over the levels that this process has computed or recalled.
 * A level that is recalled again is not counted again. */
numeric_count numeric_totals(void);

#endif
