/* The locus where a module needs many generators, found without minors.
 *
 * Where a module has rank r or more, r general elements are independent, so the coefficients of any
 * relation among them vanish there. Adding such coefficients to the equations of a closed set, with
 * new elements each time, shrinks it until it is empty or the elements have no relation over it.
 * Each round loses a given point of the locus with a chance of at most r / q. */
#ifndef SEGRECALC_SMOOTH_RANK_LOCUS_H
#define SEGRECALC_SMOOTH_RANK_LOCUS_H

#include "equivariant.h"

/* The quotient of a free module by relations. */
typedef struct {
    int generators;
    int *degrees; /* of the generators, at least 0 */
    flat_system relations;
} presentation;

void presentation_clear(presentation *module);

/* The cokernel of the Jacobian matrix, on generators dx_i of degree 0. */
void presentation_of_differentials(presentation *module, const flat_system *equations,
                                   const field *k);

/* The ideal of Z, with its syzygies up to a degree. `next_degree` receives 0 if those are all.
 * The module is initialised even on failure. */
bool presentation_of_ideal(presentation *module, int *next_degree, const equivariant_scheme *z,
                           int degree_bound, fault *why);

/* Adds equations to `locus` until it holds only the points where the rank is at least `rank`. */
bool rank_locus_shrink(flat_system *locus, bool *empty, const presentation *module, int rank,
                       const equivariant_scheme *z, fault *why);

#endif
