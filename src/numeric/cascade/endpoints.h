/* The points of a level found so far, and the trace test that tells when they are all there.
 *
 * On the curve, u = (a linear form) / (the hyperplane) has its poles at the level below, and
 * v = f_0 / f_d has its poles at the level sought; v is finite on Z, where both forms vanish to the
 * same order. The residues of u dv add up to zero. A point that is missing leaves a defect about as
 * large as its distance from Z, whatever the multiplicity of Z. There is a test for each block. */
#ifndef SEGRECALC_NUMERIC_ENDPOINTS_H
#define SEGRECALC_NUMERIC_ENDPOINTS_H

#include "../trace.h"
#include "cascade.h"

typedef struct {
    int block;
    homotopy homotopy;
    double complex *numerator;
    trace below;
    refinement *terms; /* for each point found */
} trace_test;

typedef struct {
    const curve *cut;
    const form_system *system;
    point_list found;
    double *errors; /* for rounded input, each point's system_backward_error */
    size_t test_count;
    trace_test *tests;
} endpoints;

void endpoints_init(endpoints *known, curve *cut);
void endpoints_clear(endpoints *known);
/* Adds the regular points among these that are new. Sets suspect[i] if point i is not regular, or
 * occurs twice among them. */
void endpoints_admit(endpoints *known, point_list *arrivals, bool *suspect);

/* `bound` is the most points that there can be; `thorough` says that the paths to Z were followed
 * beyond the accuracy of doubles. On success appends the residual points to `level`, and sets the
 * tolerance to which the trace vanished. */
count_status endpoints_judge(const endpoints *known, size_t bound, bool thorough, point_list *level,
                             double *tolerance);

/* Tries to find the level by monodromy, in one projective space. What it finds stays in `known`. */
count_status loop_level(point_list *points, numeric_count *count, curve *cut, endpoints *known,
                        long most_paths);

#endif
