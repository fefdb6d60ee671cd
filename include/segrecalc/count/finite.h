/* The distinct points of finite schemes over ZZ/p, with coordinates in its algebraic closure. */
#ifndef SEGRECALC_COUNT_FINITE_H
#define SEGRECALC_COUNT_FINITE_H

#include "segrecalc/count/quotient.h"

/* For a homogeneous ideal whose scheme is finite. */
bool finite_count(long *points, const ideal *a, const prime_run *run);

/* Whether the field is large enough for random sections over it to be general as a rule. */
bool finite_can_sample(const ring *r);
/* Appends random linear forms to an ideal in P^k. */
void finite_add_hyperplanes(ideal *a, int count, rng *random);

/* Initialises `radical`, even on failure, with the ring modulo the radical of an ideal. Fails
 * unless that has finitely many zeros in affine space. */
bool finite_radical(quotient_ring *radical, long *points, const ideal *a, const prime_run *run);

#endif
