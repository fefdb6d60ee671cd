/* Tori that preserve a homogeneous ideal. */
#ifndef SEGRECALC_SMOOTH_SYMMETRY_H
#define SEGRECALC_SMOOTH_SYMMETRY_H

#include "segrecalc/f4/f4.h"

#include <flint/fmpz.h>

/* General integer weights of the variables among those that make each polynomial homogeneous. */
void symmetry_weights(fmpz *weights, const flat_system *list, rng *random);

/* Looks for coordinates in which the ideal has more than `known` different weights, and if it
 * finds some initialises `out` with the polynomials written in them. That is a true change of
 * coordinates in any case; whether it helps is for symmetry_weights to say. `basis` is a reduced
 * Groebner basis up to its own largest degree, over a prime field. `fuel` may be NULL. */
bool symmetry_diagonalise(flat_system *out, const flat_system *basis, int known, const field *k,
                          rng *random, atomic_llong *fuel);

#endif
