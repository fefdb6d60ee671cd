/* What the algorithms may ask of the projective space, product of such, or toric variety that a
 * ring stands for. Its Chow ring and its tangent class are in chow.h, and its general slices in
 * slice.h. */
#ifndef SEGRECALC_CHOW_AMBIENT_H
#define SEGRECALC_CHOW_AMBIENT_H

#include "segrecalc/base/options.h"
#include "segrecalc/chow/chow.h"
#include "segrecalc/ring/ideal.h"

/* The hypothesis of the routes that work in the total degree: the zeros of a homogeneous ideal,
 * less the origin, are then the whole cone over its scheme. */
bool ambient_is_projective_space(const ring *r);

/* How many numbers make the class of a divisor, as for chow_set_linear. */
int ambient_rank(const ring *r);
/* Those of the least class m in which forms of the ideal cut out its scheme. */
void ambient_form_degree(long *m, const ideal *a);

/* constant + m, for that class. */
void ambient_set_divisor(chow_class *out, long constant, const ideal *a);
/* The same for the divisor of one form. */
void ambient_set_divisor_of(chow_class *out, long constant, const poly *f, const ring *r);

/* The degree of the part of largest dimension, in the smallest embedding: Segre's, of a product. */
void ambient_degree(fmpz_t degree, const chow_class *cycle);

/* Initialises `out`, even on failure, with an ideal of the same scheme, each of whose components
 * has points in the space, or else is embedded: the irrelevant ideal is divided out. This and
 * the next also take an affine ring or a torus, and an ideal that is not homogeneous. */
bool ambient_saturate(ideal *out, const ideal *a, const options *how, fault *why);

/* Whether such an ideal has points in the space, given the dimension of its zeros. */
bool ambient_has_points(int krull_dimension, const ideal *a);

#endif
