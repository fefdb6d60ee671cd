/* Newton's method at the end of a path: the point's term in the trace test, and its certificate. */
#ifndef SEGRECALC_NUMERIC_REFINE_H
#define SEGRECALC_NUMERIC_REFINE_H

#include "tracker.h"

typedef struct {
    /* A simple solution: in the cascade with f_0 clearly not zero, and in a family certified and
     * not stray. */
    bool regular;
    wide residue;
    /* The change of the residue, and of the point, for a unit relative change of the data. */
    double sensitivity, condition;
    certificate proof; /* in a family */
} refinement;

/* Moves the points onto the solutions at t, which is 0 or 1, and 0 in a family. Release the result
 * with memory_free. */
refinement *refine_points(point_list *points, const homotopy *h, double t);
/* Sets only `regular` and `proof`, for points of a family that are right to the last bit. */
refinement *certify_points(point_list *points, const parameter_path *at);
/* Sets only `regular`: whether the point at t = 0 has been found to about the last bit. */
refinement *polish_points(point_list *points, const homotopy *h);

/* How many different solutions the certificates of these points prove. */
size_t count_certified(const refinement *points, size_t count);

#endif
