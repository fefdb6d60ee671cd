/* The Lie algebra of the linear vector fields that preserve an ideal. */
#ifndef SEGRECALC_SMOOTH_STABILISER_H
#define SEGRECALC_SMOOTH_STABILISER_H

#include "segrecalc/f4/f4.h"

#include <flint/nmod_mat.h>

/* Initialises `algebra` with a column for each matrix A of a basis, A_ij in row i * variables + j,
 * for the field sum A_ij x_j d/dx_i. Bad luck can only make it too large. The arguments are those
 * of symmetry_diagonalise; false, with nothing to clear, if the work would be too much. */
bool stabiliser_init(nmod_mat_t algebra, const flat_system *basis, const field *k, rng *random);

/* Keeps the combinations of the columns of `space` that are in the kernel of `conditions`. */
void subspace_impose(nmod_mat_t space, const nmod_mat_t conditions);

/* Initialises `kernel` with a basis as its columns. */
void kernel_init(nmod_mat_t kernel, const nmod_mat_t matrix);

#endif
