/* An open variety as a difference of two projective schemes. */
#ifndef SEGRECALC_CSM_OPEN_CLOSURE_H
#define SEGRECALC_CSM_OPEN_CLOSURE_H

#include "segrecalc/csm/open.h"

/* Works for every input, but expands what is removed into one ideal. */
bool euler_by_closure(fmpz_t euler, const open_variety *u, const options *how, fault *why);

#endif
