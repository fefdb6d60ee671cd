/* An open variety as a difference of two projective schemes. */
#ifndef SEGRECALC_CSM_OPEN_CLOSURE_H
#define SEGRECALC_CSM_OPEN_CLOSURE_H

#include "segrecalc/csm/open.h"

/* Works for every input, but expands what is removed into one ideal. */
bool euler_by_closure(fmpz_t euler, const open_variety *u, const options *how, fault *why);

/* Initialises `out` with the generators of an affine ideal, each made homogeneous by the last
 * variable of `space`. They cut out its closure, and perhaps more at infinity. */
void ideal_init_homogeneous(ideal *out, const ideal *a, ring *space);

#endif
