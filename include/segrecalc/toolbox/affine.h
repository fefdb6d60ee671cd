/* Between a torus, affine space and projective space. As in toolbox.h, `out` is initialised by the
 * call, even if it fails. The rings may be symbolic; then no inverse occurs in the input. */
#ifndef SEGRECALC_TOOLBOX_AFFINE_H
#define SEGRECALC_TOOLBOX_AFFINE_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* In a torus, generators of all the polynomials in the ideal of the Laurent ring: the saturation by
 * each variable. In other spaces, a copy. */
bool ideal_contract(ideal *out, const ideal *a, const options *how, fault *why);

/* The projective ring with one more variable, after those of an affine ring or torus. */
ring *ring_new_closure(ring *affine, const char *variable);
/* Each generator on its own, in such a ring; in a torus, without its monomial factor. They cut out
 * the closure, and perhaps more on the boundary. */
void ideal_init_homogenized(ideal *out, const ideal *a, ring *closure);
/* The closure of a contracted ideal's scheme, in such a ring. */
bool ideal_closure(ideal *out, const ideal *a, const char *variable, const options *how,
                   fault *why);

#endif
