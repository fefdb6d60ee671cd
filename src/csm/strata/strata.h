/* CSM classes from the critical points on smooth strata, over ZZ/p. The routes decline where their
 * counts may be wild. */
#ifndef SEGRECALC_CSM_STRATA_STRATA_H
#define SEGRECALC_CSM_STRATA_STRATA_H

#include "../csm_routes.h"

/* V(y) minus V(removed), smooth and of pure codimension. No generator is zero. */
typedef struct {
    const ideal *y;
    int codimension;
    double degree; /* of V(y) */
    const ideal *removed;
    /* The parts of the class below this dimension may be left wrong. It is set to 0 if none was. */
    int ignored;
    const flat_system *fields; /* as in critical_problem; NULL for the ambient space */
    memo *facts;               /* for this set alone */
} open_set;

route_outcome csm_of_open_set(chow_class *csm, open_set *u, prime_run *run);

/* What has been found about a scheme so far. It starts as zeros. */
typedef struct {
    flat_system fields;
    ideal boundary;    /* outside which Z is smooth, and the fields span its tangent spaces */
    chow_class closed; /* its class */
    memo *open, *polar;
} stratification;

void stratification_clear(stratification *s);

/* If Z is not reduced, sets the empty ideal `thinner` to a thinner one with the same zeros instead.
 */
route_outcome csm_by_strata(chow_class *csm, ideal *thinner, stratification *s, const scheme *z,
                            prime_run *run);

/* Initialises `out`, even on failure, with vector fields on the cone over Z that span its tangent
 * spaces at general points. They have a basis vector for each variable. Z is reduced along its
 * components of this dimension. */
bool strata_fields(flat_system *out, const ideal *a, int dimension, prime_run *run);

#endif
