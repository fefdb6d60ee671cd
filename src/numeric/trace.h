/* Sums of residues. Those of a differential on a complete curve add up to zero, so a sum that does
 * not shows that a point is missing. */
#ifndef SEGRECALC_NUMERIC_TRACE_H
#define SEGRECALC_NUMERIC_TRACE_H

#include "circuit/precise.h"
#include "refine.h"

/* Numbers of h digits easily come within 10^-2h of a relation that they do not satisfy, so longer
 * ones than this need Arb. */
enum { TRACE_SHORT_DIGITS = 12 };

typedef struct {
    wide sum;
    double variance; /* the sum of the squares of the sensitivities */
} trace;

void trace_add(trace *total, const refinement *term);
/* The most that rounding can have moved the sum. */
double trace_tolerance(const trace *total);

/* Whether a sum in pairs of doubles, to this tolerance, can speak for exact coefficients of so many
 * digits. */
bool trace_is_sharp(double tolerance, double digits);
/* The logarithm to base 2 of the tolerance to ask of a sum in Arb for them. */
double trace_accuracy(double digits);
/* That tolerance as a double, which is not zero. */
double trace_reported(double accuracy);

/* Solutions of a family at t = 0. */
typedef struct {
    parameter_path at;
    size_t count;
    const point_list *points;
    const refinement *terms; /* of the points in that family, or NULL */
    /* In place of the points: a row of unknowns for each, which need this precision. */
    acb_srcptr unknowns;
    slong bits;
} pole_set;

/* From points and their terms. */
pole_set poles_at(const parameter_path *at, const point_list *points, const refinement *terms);

/* Whether the residues at two sets of poles add up to less than 2^accuracy, with the precision
 * raised as each point needs. */
bool trace_vanishes_precisely(const pole_set sets[2], double accuracy);

#endif
