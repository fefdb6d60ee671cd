/* Arithmetic of ideals, exact over the ring's own field.
 *
 * `out` is initialised by the call, even if it fails, and is none of the inputs. Inputs lie in
 * equal rings and may be inhomogeneous. A request that is too large fails with FAULT_LIMIT before
 * its memory is taken. No result depends on the seed in `how`. */
#ifndef SEGRECALC_TOOLBOX_TOOLBOX_H
#define SEGRECALC_TOOLBOX_TOOLBOX_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* Borrows its entries, which go row by row. */
typedef struct {
    ring *ring;
    size_t rows, columns;
    const poly *entries;
} matrix_view;

/* By formula, over CC too. */

/* The generators of both, as they are. */
void ideal_sum(ideal *out, const ideal *a, const ideal *b);
/* One partial derivative for each variable, zero or not. */
void ideal_jacobian(ideal *out, const poly *f, ring *r);

/* These leave out the generators that a little work shows to be needless. */
bool ideal_product(ideal *out, const ideal *a, const ideal *b, const options *how, fault *why);
bool ideal_power(ideal *out, const ideal *a, unsigned long power, const options *how, fault *why);
/* Size 0 gives the unit ideal, and a size above the matrix's gives the zero ideal. */
bool ideal_minors(ideal *out, size_t size, const matrix_view *m, const options *how, fault *why);
/* Of the principal submatrices of an even size. Fails unless the matrix is alternating. */
bool ideal_pfaffians(ideal *out, size_t size, const matrix_view *m, const options *how, fault *why);

/* By Groebner bases; these fail over CC. A generator that they compute is monic over ZZ/p, and has
 * coprime integer coefficients over QQ. */

/* The reduced basis in the ring's order, by rising leading monomial. */
bool ideal_groebner(ideal *out, const ideal *a, const options *how, fault *why);
bool ideal_equal(bool *equal, const ideal *a, const ideal *b, const options *how, fault *why);
/* Some of the generators, which generate the ideal: minimally, if they are homogeneous. */
bool ideal_trim(ideal *out, const ideal *a, const options *how, fault *why);

/* These give minimal generators of a homogeneous result, and the reduced basis of any other. */
bool ideal_saturate(ideal *out, const ideal *a, const ideal *by, const options *how, fault *why);
bool ideal_quotient(ideal *out, const ideal *a, const ideal *by, const options *how, fault *why);
/* `count` is at least 1. */
bool ideal_intersect(ideal *out, const ideal *list, size_t count, const options *how, fault *why);
/* The elements without these variables, as an ideal of the same ring. */
bool ideal_eliminate(ideal *out, const ideal *a, const int *variables, size_t count,
                     const options *how, fault *why);
/* The closure, in the projective space that `variable` belongs to. Fails if `a` uses it. */
bool ideal_homogenize(ideal *out, const ideal *a, int variable, const options *how, fault *why);
/* The closed image of the map given by the generators of `forms`, in a new ring over the same field
 * with variables x0, x1, ... From a projective ring that is projective, and the forms have one
 * degree or are zero; from any other it is affine. */
bool ideal_image(ideal *out, const ideal *forms, const options *how, fault *why);
/* The same for the map on the scheme of `source`. */
bool ideal_image_on(ideal *out, const ideal *forms, const ideal *source, const options *how,
                    fault *why);

#endif
