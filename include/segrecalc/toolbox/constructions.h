/* The textbook's constructions of one variety from another. The conventions are those of toolbox.h.
 */
#ifndef SEGRECALC_TOOLBOX_CONSTRUCTIONS_H
#define SEGRECALC_TOOLBOX_CONSTRUCTIONS_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* A copy; but in a projective ring, homogeneous generators, or failure if the ideal has none. */
bool ideal_as_scheme(ideal *out, const ideal *a, const options *how, fault *why);

/* In P^k or affine space: the closure of the lines that join a point of one scheme to one of the
 * other. With an empty scheme, it is the other. */
bool ideal_join(ideal *out, const ideal *a, const ideal *b, const options *how, fault *why);
bool ideal_secant(ideal *out, const ideal *a, const options *how, fault *why);
/* The closure of the tangent spaces at the smooth points of the support. */
bool ideal_tangent_variety(ideal *out, const ideal *a, const options *how, fault *why);
/* The closure of the hyperplanes that contain one of those, with the variables as their
 * coordinates. */
bool ideal_dual(ideal *out, const ideal *a, const options *how, fault *why);
/* The Fano scheme, in the ring of grassmannian(1, k). It is by formula, and not saturated. */
bool ideal_lines(ideal *out, const ideal *a, const options *how, fault *why);

/* Sets `out` to a random element other than zero, with one degree for each block; in an affine ring
 * or a torus, to one of at most that degree. */
bool poly_random_in_ideal(poly *out, const long *degrees, const ideal *a, rng *random,
                          const options *how, fault *why);

#endif
