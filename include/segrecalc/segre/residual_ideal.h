/* A residual as an ideal that can be read: the saturation itself, over the ring's own field. */
#ifndef SEGRECALC_SEGRE_RESIDUAL_IDEAL_H
#define SEGRECALC_SEGRE_RESIDUAL_IDEAL_H

#include "segrecalc/count/scheme.h"

typedef struct {
    ideal forms;      /* f_1 .. f_d, with small coefficients */
    ideal saturation; /* (f_1, ..., f_d) : I^oo, by minimal generators */
    int dimension;    /* -1 if it is empty */
    fmpz_t degree;    /* as scheme_degree gives it */
} residual_ideal;

/* Needs 1 <= d <= k. The forms depend on the seed and on `draw`, and are accepted only if their
 * residual has the dimension and the class of the general one. After a failure there is nothing to
 * clear. */
bool residual_ideal_init(residual_ideal *out, const scheme *z, int d, uint64_t draw,
                         const options *how, fault *why);
void residual_ideal_clear(residual_ideal *shown);

#endif
