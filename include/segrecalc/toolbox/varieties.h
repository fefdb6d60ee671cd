/* Named varieties and random forms. */
#ifndef SEGRECALC_TOOLBOX_VARIETIES_H
#define SEGRECALC_TOOLBOX_VARIETIES_H

#include "segrecalc/ring/ideal.h"

/* Each gives minimal generators in a new ring with variables x0, x1, ..., over the field of `like`,
 * or over QQ if that is NULL. Each checks its numbers. `out` is initialised even on failure. */
bool variety_rational_normal_curve(ideal *out, long n, const ring *like, fault *why);
bool variety_veronese(ideal *out, long n, long d, const ring *like, fault *why);
bool variety_segre(ideal *out, long a, long b, const ring *like, fault *why);
/* The k-planes in P^n. */
bool variety_grassmannian(ideal *out, long k, long n, const ring *like, fault *why);

/* Sets `out` to a form other than zero with one degree for each block. Its coefficients are uniform
 * over ZZ/p, and otherwise integers of up to six digits. */
bool poly_random_form(poly *out, const long *degrees, rng *random, const ring *r, fault *why);
/* The same with coefficients in -bound .. bound, possibly all zero, and no check of its size. */
void poly_random_small(poly *out, const long *degrees, long bound, rng *random, const ring *r);

#endif
