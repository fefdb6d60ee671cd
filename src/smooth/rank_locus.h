/* The locus where a module needs many generators, found without minors.
 *
 * Where a module has rank r or more, r general elements are independent, so the coefficients of any
 * relation among them vanish there. Adding such coefficients to the equations of a closed set
 * shrinks it, until it is empty or the elements have no relation over it. The elements stay the
 * same in all rounds, and for all ranks the same seed gives the same first ones. So a given point
 * is ever lost with a chance below 1 / (q - 1). It is quicker too: a coefficient h is a minor, h
 * times any generator lies in the span of the elements, and so the next round finds the
 * neighbouring minors in the same degree. */
#ifndef SEGRECALC_SMOOTH_RANK_LOCUS_H
#define SEGRECALC_SMOOTH_RANK_LOCUS_H

#include "segrecalc/smooth/differentials.h"
#include "segrecalc/smooth/equivariant.h"

/* The ideal of Z, with its syzygies up to a degree. `next_degree` receives 0 if those are all.
 * The module is initialised even on failure. */
bool presentation_of_ideal(presentation *module, int *next_degree, const equivariant_scheme *z,
                           int degree_bound, fault *why);

/* Adds equations to `locus` until it holds only the points where the rank is at least `rank`. */
bool rank_locus_shrink(flat_system *locus, bool *empty, const presentation *module, int rank,
                       const equivariant_scheme *z, fault *why);

/* Whether `locus` has no such point. */
bool rank_locus_is_empty(bool *empty, const flat_system *locus, const presentation *module,
                         int rank, const equivariant_scheme *z, fault *why);

#endif
