/* The objective is a sum of u_j phi_j. As the data run through a general pencil q + T u, the
 * critical points trace out a curve, which is irreducible on each component of the variety.
 *
 * T has its poles at the critical points for u, and a ratio g = a / l of general affine functions
 * has its poles on the hyperplane l = 0. The residues of g dT at these two sets add up to zero, and
 * those at a part of them do not, unless it is all the points on some components. */
#ifndef SEGRECALC_NUMERIC_PENCIL_H
#define SEGRECALC_NUMERIC_PENCIL_H

#include "../fibre.h"
#include "chart.h"

typedef struct {
    /* Unknowns: the chart's and the Lagrange multipliers. Parameters: u. */
    fibre critical;
    /* Unknowns: the chart's, T and the multipliers. Parameters: q, u and l, its constant last. */
    fibre section;
    /* From the chart's unknowns: the factors, and then for each unknown the partial
     * derivatives of the phi_j and of the chart's square equations. */
    tape gradients;
    size_t unknowns, data, multipliers, factors, positions;
    double digits; /* the chart's, and those that the objective adds */
} pencil;

void pencil_init(pencil *p, chart *map, objective_kind objective, rng *random);
void pencil_clear(pencil *p);

#endif
