/* The ways to the Chern numbers. Each gets the list of monomials, with values that are zero. */
#ifndef SEGRECALC_HODGE_CHERN_NUMBERS_H
#define SEGRECALC_HODGE_CHERN_NUMBERS_H

#include "manifold.h"

void chern_numbers_init(chern_numbers *numbers, int dimension);

/* For a complete intersection. */
void chern_numbers_in_chow_ring(chern_numbers *numbers, const manifold *x);
/* Leaves `done` false unless a torus acts with isolated fixed points. */
bool chern_numbers_by_bott(bool *done, chern_numbers *numbers, manifold *x);
/* For any. With `theorems` false every product of two polar classes or more is counted. */
bool chern_numbers_by_polar_classes(chern_numbers *numbers, bool theorems, manifold *x);

#endif
