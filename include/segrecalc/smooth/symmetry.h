/* Tori that preserve a homogeneous ideal. */
#ifndef SEGRECALC_SMOOTH_SYMMETRY_H
#define SEGRECALC_SMOOTH_SYMMETRY_H

#include "segrecalc/f4/f4.h"

#include <flint/fmpz_mat.h>
#include <flint/nmod_mat.h>

/* Initialises `gradings` with a basis, as rows, of the weights of the variables that make each
 * polynomial homogeneous. */
void symmetry_gradings(fmpz_mat_t gradings, const flat_system *list);
/* General integer weights of the variables among those. */
void symmetry_weights(fmpz *weights, const flat_system *list, rng *random);

/* Looks for coordinates in which the ideal has more than `known` different weights, and if it
 * finds some initialises `out` with the polynomials written in them. That is a true change of
 * coordinates in any case; whether it helps is for symmetry_weights to say. `basis` is a reduced
 * Groebner basis up to its own largest degree, over a prime field. It gives up sooner than overdraw
 * a budget. */
bool symmetry_diagonalise(flat_system *out, const flat_system *basis, int known, const field *k,
                          rng *random);

/* The same, and sets the square matrix `vectors`: the old coordinates are it times the new. */
bool symmetry_eigenvectors(flat_system *out, nmod_mat_t vectors, const flat_system *basis,
                           int known, const field *k, rng *random);

/* For a route that has no other way: overdraws the budget if those two would give up for its sake,
 * so that the route is run again with more. */
bool symmetry_await_budget(const flat_system *basis, fault *why);

#endif
