/* Gaussian elimination on a Macaulay matrix. The results lie in the free columns, and the caller
 * clears each row and frees the array. */
#ifndef SEGRECALC_F4_ELIMINATE_H
#define SEGRECALC_F4_ELIMINATE_H

#include "block.h"

/* The reduced echelon form of the rows modulo the pivots, largest leading monomial first. It is cut
 * short if the fuel runs out. */
f4_row *eliminate_echelon(size_t *rank, const f4_matrix *matrix, const field *k,
                          const f4_options *how, uint64_t seed);

/* Each row modulo the pivots. */
f4_row *eliminate_remainders(const f4_matrix *matrix, const field *k, const f4_options *how);

/* Takes work from the fuel, if there is any, and from the budgets. False once one has run out. */
bool fuel_spend(const f4_options *how, size_t work);

#endif
