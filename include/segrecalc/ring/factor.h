/* Factoring over QQ and ZZ/p. */
#ifndef SEGRECALC_RING_FACTOR_H
#define SEGRECALC_RING_FACTOR_H

#include "segrecalc/ring/ideal.h"

/* Initialises `factors`, even on failure, with the distinct irreducible factors of a polynomial
 * other than zero. Fails over CC, or if FLINT gives up. */
bool poly_factors(ideal *factors, const poly *f, ring *r, fault *why);

#endif
