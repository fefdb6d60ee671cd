/* Random linear subspaces of a product of projective spaces, and restriction to them. */
#ifndef SEGRECALC_CHOW_SLICE_H
#define SEGRECALC_CHOW_SLICE_H

#include "segrecalc/f4/flat.h"

/* In each block the first variables are solved for, and the last ones remain as coordinates. */
typedef struct {
    const field *k;
    flat_system equations;
    int *place;       /* for each variable, its number on the slice, or -1 */
    int variables;    /* that remain */
    int *block_start; /* on the slice */
    int cone;
} slice;

/* Keeps kept[b] variables of block b. The equations of the block `cone` are homogeneous; every
 * other block is also cut to an affine chart. With `cone` = -1 all of them are. */
void slice_init(slice *cut, const int *block_start, int blocks, const int *kept, int cone,
                const field *k, rng *random);
/* A P^dimension in the projective space with so many variables. */
void slice_init_projective(slice *cut, int variables, int dimension, const field *k, rng *random);
void slice_clear(slice *cut);

/* Initialises `out` with the restrictions, in order, zero or not. Any variables that `list` has in
 * front of the ring's are basis vectors of a module, and stay. */
void slice_restrict(flat_system *out, const flat_system *list, const slice *cut);

#endif
