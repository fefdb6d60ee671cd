/* Euler characteristics in toric and weighted spaces, from those of affine pieces. */
#ifndef SEGRECALC_CSM_OPEN_QUOTIENTS_H
#define SEGRECALC_CSM_OPEN_QUOTIENTS_H

#include "segrecalc/csm/open.h"

bool euler_in_quotient(fmpz_t euler, const open_variety *u, const options *how, fault *why);

#endif
