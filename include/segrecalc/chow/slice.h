/* General slices of an ambient space, and restriction to them. */
#ifndef SEGRECALC_CHOW_SLICE_H
#define SEGRECALC_CHOW_SLICE_H

#include "segrecalc/f4/flat.h"
#include "segrecalc/ring/ring.h"

/* In each block the first variables are solved for, and the last ones remain as coordinates. */
typedef struct {
    const field *k;
    flat_system equations;
    int *place;       /* for each variable, its number on the slice, or -1 */
    int variables;    /* that remain */
    int *block_start; /* on the slice */
    int cone;
} slice;

/* A slice that meets a cycle in as many points as the coefficient of the monomial with the
 * exponents `shape`: a product of linear spaces of those dimensions. Each is cut to an affine
 * chart, except that of the block `cone`, unless that is -1: there the whole cone stays. */
void slice_init(slice *cut, const ring *r, const int *shape, int cone, const field *k, rng *random);
/* An affine chart of the whole space. It misses a given point with a chance of 1 / q a block. */
void slice_init_chart(slice *cut, const ring *r, const field *k, rng *random);
/* A linear subspace of this dimension, in the projective or affine space with so many variables. */
void slice_init_projective(slice *cut, int variables, int dimension, const field *k, rng *random);
void slice_init_affine(slice *cut, int variables, int dimension, const field *k, rng *random);
void slice_clear(slice *cut);

/* Initialises `out` with the restrictions, in order, zero or not. Any variables that `list` has in
 * front of the ring's are basis vectors of a module, and stay. */
void slice_restrict(flat_system *out, const flat_system *list, const slice *cut);

#endif
