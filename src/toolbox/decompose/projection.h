/* A cone over ZZ/p, seen through its projection to some of the coordinates.
 *
 * Call those u, and the others x. An ideal has no element in k[u], and is finite over the field
 * k(u). It is `dominant` if it is the contraction of its extension to k(u)[x]: then each of its
 * associated primes maps onto the space of the u. Ideals are graded, and given by reduced bases. */
#ifndef SEGRECALC_TOOLBOX_PROJECTION_H
#define SEGRECALC_TOOLBOX_PROJECTION_H

#include "sieve.h"

typedef struct {
    bool *in_base; /* for each variable, whether it is one of the u */
    int dimension; /* how many are */
} projection;

/* Whether no leading monomial holds a u. The quotient is then free over k[u], and so dominant. */
bool projection_is_free(const ideal *a, const projection *onto);

/* Modular operations, with a projection as their data. */

/* The contraction. */
bool projection_dominant_part(ideal *a, const modular_job *job);
/* From a dominant ideal and a form y: the minimal polynomial of y over k(u), in a ring with y as
 * one more variable. If there is only one u, it is set to 1. */
bool projection_eliminant(ideal *inputs, const modular_job *job);
/* If there is only one u: from those two and such a polynomial, the part where that vanishes. */
bool projection_cut_points(ideal *inputs, const modular_job *job);

/* What some fibres prove about a dominant ideal. The sheets are its length over k(u). */
bool projection_sample_fibres(fibre_proof *proof, const ideal *a, bool wants_prime,
                              const modular_job *job);

#endif
