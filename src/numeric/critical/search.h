/* One count of critical points, with one draw of all that is general. */
#ifndef SEGRECALC_NUMERIC_SEARCH_H
#define SEGRECALC_NUMERIC_SEARCH_H

#include "pencil.h"

typedef enum {
    SEARCH_CONFIRMED,
    SEARCH_NO_CHART,     /* there are equations to spare, and they are rounded */
    SEARCH_SHORT_SLICE,  /* the slice has fewer points than the degree, or more */
    SEARCH_NOT_ISOLATED, /* see sowing_outcome */
    SEARCH_INCOMPLETE,   /* the trace test fails, or a budget is overdrawn */
    SEARCH_DOUBTFUL,     /* some points depend on digits that the input does not have */
} search_outcome;

/* The points are kept in `facts`, under keys that start with `key`. The paths are added to those of
 * `count`, whose degree is that found so far if the outcome is not confirmed. */
search_outcome search_critical_points(numeric_count *count, const critical_locus *problem,
                                      memo *facts, const char *key, uint64_t draw);

/* The trace test, for the points that the pencil has now. `idle` says for how many new edges it has
 * gained none. */
search_outcome pencil_judge(double *tolerance, const pencil *p, double rounding, int idle);

#endif
