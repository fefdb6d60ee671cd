/* Points of a chart's variety, from random ones by the method of Levenberg and Marquardt. */
#ifndef SEGRECALC_NUMERIC_DESCENT_H
#define SEGRECALC_NUMERIC_DESCENT_H

#include "../circuit/tape.h"
#include "chart.h"

/* Its rows are the equations, a general linear function, and the factors. */
typedef struct {
    tape rows; /* their values, and then their partial derivatives */
    size_t unknowns, equations, factors, dimension;
} descent;

void descent_init(descent *d, chart *map, rng *random);
void descent_clear(descent *d);
/* Finds a point at which some `small` of the factors, picked at random, are tiny; with no factors,
 * one whose coordinates differ widely in size. False if it gets stuck. Any thread may call it. */
bool descent_run(double complex *unknowns, const descent *d, size_t small, rng *random);

#endif
