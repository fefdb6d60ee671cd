/* The numeric engine: critical points by monodromy, confirmed by a trace test. */
#ifndef SEGRECALC_NUMERIC_MONODROMY_H
#define SEGRECALC_NUMERIC_MONODROMY_H

#include "segrecalc/numeric/numeric.h"
#include "segrecalc/ring/construction.h"

/* The data u are general. */
typedef enum {
    OBJECTIVE_LIKELIHOOD, /* the sum of u_i log f_i over the factors */
    OBJECTIVE_DISTANCE,   /* the sum of (x_i - u_i)^2 */
    OBJECTIVE_LINEAR,     /* the sum of u_i x_i */
} objective_kind;

/* The smooth part of X = V(equations) in affine space, where no factor is zero. Every variable of
 * the ring is a coordinate, whatever its kind of space, so in a torus they belong among the
 * factors. The field is QQ or CC. X is generically reduced and of pure dimension, and may be
 * reducible. For the likelihood, the factors have to map that set to a torus by an immersion, as
 * they do if every coordinate is a rational function of them, regular on the torus. Critical points
 * where the map ramifies would be missed. */
typedef struct {
    objective_kind objective;
    const ideal *equations; /* with none, X is the whole space */
    int codimension;
    /* Of the closure of X, with any components that lie in a factor. The count is refused unless a
     * general slice is found to have this many points, so an upper bound is safe. 0 stands for
     * Bezout's. */
    long degree;
    const construction *construction; /* of the equations, or NULL */
    const ideal *factors;             /* or NULL */
    int hyperplanes;                  /* X is first cut by so many general affine ones */
} critical_locus;

/* Sets count->degree to the number of critical points, and adds to numeric_totals. The work is
 * charged to the open budgets, and a run that is stopped goes on from the points in `facts`, whose
 * keys name the whole problem. Fails with FAULT_INPUT if the count cannot be confirmed. */
bool monodromy_count(numeric_count *count, const critical_locus *problem, memo *facts,
                     const options *how, fault *why);

/* From now on the points go to this memo in place of `facts`, so that they outlast varieties that
 * are made for one query. NULL ends that. */
void monodromy_keep_points_in(memo *shelf);

#endif
