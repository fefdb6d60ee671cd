/* Polynomials in place of variables, over any field. */
#ifndef SEGRECALC_RING_SUBSTITUTE_H
#define SEGRECALC_RING_SUBSTITUTE_H

#include "segrecalc/ring/ideal.h"

/* Initialises `images` with the variables of a ring, which as images change nothing. */
void ideal_init_variables(ideal *images, ring *r);

/* `images` has a generator for each variable of `r`, in a ring over the same field, and `out` lies
 * in that ring. All are put in at once. Fails with FAULT_LIMIT if the result would be too large. */
bool poly_substitute(poly *out, const poly *f, const ring *r, const ideal *images, fault *why);
/* The same for each generator, zero or not. `out` is initialised, even on failure. */
bool ideal_substitute(ideal *out, const ideal *a, const ideal *images, fault *why);

/* `wide` has one more variable than the ring of `out`. Appends the coefficients of f as a
 * polynomial in that, zero or not, from the constant one up. */
void ideal_add_coefficients(ideal *out, const poly *f, const ring *wide);

#endif
