/* The scalings and translations that preserve a homogeneous ideal over ZZ/p. Each function takes
 * its reduced Groebner basis up to the degree of its generators. */
#ifndef SEGRECALC_SMOOTH_AUTOMORPHISMS_H
#define SEGRECALC_SMOOTH_AUTOMORPHISMS_H

#include "segrecalc/count/quotient.h"

/* Groups the variables of each block by their weight under a diagonal torus that preserves the
 * ideal. Groups are numbered from 0 in the order of their first variables. Returns their number. */
int automorphisms_weights(int *group, const quotient_ring *q, const prime_run *run);

/* In P^k, moves `q` to coordinates in which there are more such groups, if it finds any. */
bool automorphisms_diagonalise(quotient_ring *q, bool *moved, const prime_run *run);

/* If Z is a cone, marks in `kept` the coordinates of a subspace that its vertex does not meet and
 * that spans the space with it. */
bool automorphisms_find_cone(bool *kept, const quotient_ring *q);

#endif
