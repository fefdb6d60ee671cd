/* A square system with parameters, as tapes. Its points are kept in a product of projective spaces,
 * where no path has a pole; the unknowns are the coordinates divided by the first of their block.
 */
#ifndef SEGRECALC_NUMERIC_FAMILY_H
#define SEGRECALC_NUMERIC_FAMILY_H

#include "tape.h"

typedef struct {
    gate_list unknowns, parameters, equations;
    const int *block_sizes; /* each is one more than its unknowns */
    int blocks;
    size_t symmetric; /* so many first equations are a gradient in as many first unknowns */
    size_t scaled;    /* so many last unknowns grow in proportion with the parameters */
    /* Functions that no step may change by much of themselves. Next to their zeros, small distances
     * count for more. */
    gate_list gauges;
    size_t weights;     /* so many first parameters weight the terms of an objective */
    gate_list position; /* solutions that agree in these functions are one point */
    gate_list residue;  /* empty, or a covector; see `iterate` */
    gate vanishing;     /* zero at the solutions that are wanted */
    gate finite;        /* has no pole at them */
} family_plan;

void plan_clear(family_plan *plan);

/* The outputs of `full` after the residue's covector. */
enum { WATCH_VANISHING, WATCH_FINITE, WATCH_SEPARATOR, WATCHES };

/* The inputs of `tracking` and `full` are the unknowns, the parameters and their rates of change.
 * Their outputs start with a row for each equation: its gradient, its value and its rate. Then come
 * the entries other than zero of the gauges' logarithmic gradients. */
typedef struct {
    ring *space;
    size_t unknowns, parameters, scaled, weights;
    tape tracking, full;
    tape values;   /* of the equations, from the same inputs */
    tape position; /* from the unknowns */
    gate_list gauge_ends, gauge_columns;
    size_t gauges_at, residue_at, watches_at; /* among the outputs */
} family;

void family_init(family *system, circuit *c, const family_plan *plan);
void family_clear(family *system);

/* Between a point and its unknowns. */
void family_unknowns(double complex *unknowns, const family *system, const double complex *point);
void family_point(double complex *point, const family *system, const double complex *unknowns);

/* The parameters base + t slope + t^2 bend, where a missing array is zero. */
typedef struct {
    const family *system;
    const double complex *base, *slope, *bend;
} parameter_path;

/* What interval arithmetic has proved of a neighbourhood of a point. */
typedef struct {
    bool isolating; /* it holds one solution, which is simple, and no pole of `finite` */
    bool stray;     /* `vanishing` has no zero in it */
    /* A disc that holds the values of one general linear function of the position. */
    double complex centre;
    double radius;
} certificate;

#endif
