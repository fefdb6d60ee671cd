/* The critical points of a general linear function on the smooth part of an affine section of Y.
 * On general sections of a variety in P^k, their numbers are its polar degrees. */
#ifndef SEGRECALC_COUNT_MORSE_H
#define SEGRECALC_COUNT_MORSE_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* Only the components of Y of the given codimension count, and those only if they are reduced. */
typedef struct {
    const ideal *y;
    int codimension;
    int dimension; /* of the affine space that Y is cut with */
    /* That space lies in a general product of affine spaces of these dimensions, or if this is NULL
     * in a general chart. */
    const int *shape;
    /* Unless this is NULL, it passes through a general point of this scheme, which is reduced, of
     * pure dimension, and has conjugate components. */
    const ideal *through;
    int through_dimension;
} morse_problem;

/* `bound` is an upper bound on the answer, times the degree of `through`. The chance of an unlucky
 * draw is judged from it. */
bool morse_count(fmpz_t count, const morse_problem *problem, double bound, const options *how,
                 fault *why);

/* The count on a section is at most this many times that on a hyperplane of it. */
double morse_growth(const ideal *y, int codimension);

/* Whether Y is reduced at general points of its components of this codimension, whose degree is
 * given: in a product, that of Segre's embedding. */
bool morse_is_reduced(bool *reduced, const ideal *y, int codimension, const fmpz_t degree,
                      const options *how, fault *why);

#endif
