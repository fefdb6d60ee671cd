/* The length of a graded module with finite support, by linear algebra on its graded pieces alone.
 *
 * Q_(t+1) is the quotient of (variables) x Q_t by the commutators x_i x_j - x_j x_i on Q_(t-1) and
 * by the given relations. No vector is longer than a few times the Hilbert function, where F4 would
 * handle ever more monomials; a length L in n variables costs about n L^3. */
#ifndef SEGRECALC_F4_GRADED_MODULE_H
#define SEGRECALC_F4_GRADED_MODULE_H

#include "segrecalc/f4/flat.h"

typedef struct {
    int positions;      /* as in f4_options, but every term holds a basis vector */
    const int *degrees; /* of the basis vectors; the variables have degree 1 */
    int degree_bound;   /* give up above this degree, */
    size_t size_bound;  /* or at a graded piece larger than this */
    uint64_t seed;      /* a piece is misjudged with a chance below 2^-40 */
} length_options;

/* The dimension of the graded pieces of high degree. The relations are homogeneous, and the field
 * has 64 elements or more. False if it gave up, as it must when the support is infinite or meets
 * the zeros of the last variable, or when a budget runs out. */
bool graded_module_length(long *length, const flat_system *relations, const field *k,
                          const length_options *how);

#endif
