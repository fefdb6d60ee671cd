/* Where vectors on a scheme over ZZ/p span too little, as an ideal over ZZ/p.
 *
 * The ideal never has too many zeros. It lacks a component with a chance that is within the risk of
 * one step of the run, if there are at most `most`. If there are more, it is as unlikely to lack
 * half of them; so it is complete if it has no more than half of `most`. Each function initialises
 * `out`, even if it fails. */
#ifndef SEGRECALC_SMOOTH_DEGENERACY_H
#define SEGRECALC_SMOOTH_DEGENERACY_H

#include "segrecalc/count/prime_run.h"

/* The points of Z where homogeneous vectors, with a basis vector for each variable, have less than
 * this rank. */
bool degeneracy_of_vectors(ideal *out, const ideal *a, const flat_system *vectors, int rank,
                           double most, prime_run *run);
/* The same for the gradients of its equations. */
bool degeneracy_of_jacobian(ideal *out, const ideal *a, int rank, double most, prime_run *run);

/* False if a quick look at a hyperplane suggests that the last set is infinite. */
bool degeneracy_may_be_finite(const ideal *a, int rank, prime_run *run);

#endif
