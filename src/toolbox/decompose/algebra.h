/* The quotient of a polynomial ring over a finite field by an ideal with finitely many zeros. */
#ifndef SEGRECALC_TOOLBOX_ALGEBRA_H
#define SEGRECALC_TOOLBOX_ALGEBRA_H

#include "segrecalc/f4/f4.h"

#include <flint/nmod_poly.h>

/* An element is a vector of `length` coordinates on the standard monomials, of which 1 is first. */
typedef struct {
    field k;
    flat_system basis;
    flat_system standard;
    size_t length;
    element *times_y; /* row i is y times the standard monomial i */
} finite_algebra;

/* Takes over a Groebner basis, whose polynomials each start with their leading term, and is given
 * one element y to work with. Fails if the length is too large. Clear it in any case. */
bool algebra_init(finite_algebra *b, flat_system *basis, const flat_poly *y, const field *k,
                  fault *why);
void algebra_clear(finite_algebra *b);

/* Over a prime field: the minimal polynomial of y; and the normal form of g(y), appended to `out`.
 */
void algebra_minimal_polynomial(nmod_poly_t out, const finite_algebra *b);
void algebra_evaluate(flat_poly *out, const nmod_poly_t g, const finite_algebra *b);

/* A divisor of the minimal polynomial of y over the prime field, and as a rule all of it. */
void algebra_recurrence(nmod_poly_t out, const finite_algebra *b, rng *random);

#endif
