/* The norm of a function on a finite affine scheme: the product of its values at the points, each
 * as often as the length there. */
#ifndef SEGRECALC_SEGRE_NORM_H
#define SEGRECALC_SEGRE_NORM_H

#include "segrecalc/count/trials.h"

/* Unlucky if the equations have infinitely many zeros. */
trial_outcome norm_on_zeros(element *norm, const flat_poly *f, const flat_system *equations,
                            trial *draw, fault *why);

#endif
