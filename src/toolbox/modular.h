/* Ideal arithmetic over ZZ/p. Each function replaces its first argument by the result; after a
 * failure that is fit only to be cleared. "Graded" means homogeneous in the total degree. */
#ifndef SEGRECALC_TOOLBOX_MODULAR_H
#define SEGRECALC_TOOLBOX_MODULAR_H

#include "segrecalc/f4/f4.h"
#include "segrecalc/toolbox/lift.h"

/* modular.c */

/* The reduced basis, for the ring's order or for the one that `order` describes. */
bool modular_groebner(ideal *a, const modular_job *job);
bool modular_groebner_in(ideal *a, f4_options order, const modular_job *job);
/* The elements that hold none of the first `order.eliminated` variables, by a basis in `order`. */
bool modular_eliminate_leading(ideal *a, f4_options order, const modular_job *job);
/* The remainder of each generator by a basis for the ring's order. */
void modular_reduce(ideal *a, const ideal *basis);
/* Minimal generators out of the reduced basis if that is graded, and otherwise all of it. */
bool modular_present(ideal *a, const modular_job *job);
bool modular_is_graded(const ideal *a);
/* Pads each term with a power of `variable`, up to the generator's degree in that block. */
void modular_homogenize(ideal *a, int variable);
/* From an ideal to the reduced basis of the cone over its closure: with one more variable if
 * `widen`, which has to be set unless it is graded. In a torus, the coordinate hyperplanes are
 * removed. */
bool modular_cone(ideal *a, bool widen, const modular_job *job);
/* A truth value as an ideal, so that it can be lifted: (1) for true, and (0) for false. */
void modular_set_verdict(ideal *a, bool value);

/* An ideal that borrows its one generator. It is only to be read. */
static inline ideal ideal_borrow(const poly *f, ring *r)
{
    return (ideal){.ring = r, .count = 1, .capacity = 1, .generators = (poly *)f};
}

/* Into a ring with new variables before and after the old ones, and back by setting those to 1. */
void modular_widen(ideal *a, int before, int after);
void modular_narrow(ideal *a, int before, ring *original);

/* minimal.c */

/* Marks generators that suffice, preferring low degrees and then early places; they are minimal if
 * all are graded. Marks that are already set stay. */
bool modular_select(bool *needed, const ideal *a, const modular_job *job);

/* colon.c. Inputs are graded, and results are as modular_present leaves them. */

bool modular_intersect(ideal *a, const ideal *b, const modular_job *job);
/* a : by, or a : by^oo. */
bool modular_colon(ideal *a, const ideal *by, bool saturate, const modular_job *job);
/* Saturates by the variables of each block in turn. */
bool modular_remove_irrelevant(ideal *a, const modular_job *job);
/* From a reduced basis to that of its saturation by a form other than zero. */
bool modular_saturate_basis(ideal *basis, const poly *f, const modular_job *job);

#endif
