/* A scheme as the sum of its components of largest dimension, and Segre classes on it. */
#ifndef SEGRECALC_SEGRE_CYCLE_H
#define SEGRECALC_SEGRE_CYCLE_H

#include "segrecalc/count/scheme.h"

typedef struct {
    const ideal *ideal; /* borrowed */
    int dimension, codimension;
    chow_class class;
} cycle;

/* Checks two of the ideals of a query, and sets the options for each call that it makes. */
bool cycle_prepare(options *each, const char *query, const ideal *a, const ideal *b,
                   const options *how, fault *why);

/* Clear the class even after a failure. */
bool cycle_init(cycle *y, const scheme *z, const options *how, fault *why);

/* With R_d the residual of d general forms of the ideal `x`, of class m, on Y:
 *
 *     s(X, Y) = sum over d of (m^d [Y] - R_d) / (1 + m)^(d + 1).
 *
 * X has at most the dimension given. Only the parts down to dimension `lowest` are right. */
bool cycle_segre(chow_class *segre, const ideal *x, int dimension, int lowest, const cycle *y,
                 const options *how, fault *why);

/* s(X + Y, Y) by the best route, for the largest components of Y, and the dimension of X + Y. If
 * `leading` is set, only the part of that dimension is right. */
bool cycle_segre_of_sum(chow_class *segre, int *dimension, bool leading, const ideal *x,
                        const scheme *y, const options *how, fault *why);

/* Multiplies or divides by the constant plus the class of a generator, for each generator. */
void cycle_apply_generators(chow_class *out, const ideal *a, long constant,
                            void (*operation)(chow_class *, const chow_class *,
                                              const chow_class *));

#endif
