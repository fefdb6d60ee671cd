/* The search for the minimal primes of a graded ideal, over QQ or ZZ/p.
 *
 * Its ideals are reduced bases in one block of variables. Branches are taken in such an order that
 * a prime is minimal unless it contains one that was found before. */
#ifndef SEGRECALC_TOOLBOX_DECOMPOSITION_H
#define SEGRECALC_TOOLBOX_DECOMPOSITION_H

#include "projection.h"

typedef struct {
    ideal basis;
    flat_system leads;
} piece;

typedef struct {
    const char *name;      /* for progress, or NULL */
    bool radical_suffices; /* over ZZ/p only: the pieces are radical, and perhaps not prime */
    piece *pieces;
    size_t count, capacity;
    ideal *products; /* the factors of each given generator that has several */
    size_t product_count;
    options how;
    size_t steps;
    rng random;
    fault *why;
} decomposition;

/* decomposition.c */

void decomposition_init(decomposition *d, const options *how, fault *why);
/* The same within a modular operation. */
void decomposition_init_modular(decomposition *d, bool radical_suffices, const modular_job *job);
void decomposition_clear(decomposition *d);
/* The options for one more step. However many there are, their risks stay within the whole. */
options decomposition_share(decomposition *d);
/* As lift_compute, for one step. With no `target`, the result lies in the first input's ring. */
bool decomposition_compute(decomposition *d, ideal *out, modular_operation operation,
                           const void *data, const ideal *inputs, size_t count, ring *target);
/* Initialise `out` with the basis of a + (f), a : f^oo, and a : by^oo. */
bool decomposition_adjoin(decomposition *d, ideal *out, const ideal *a, const poly *f);
bool decomposition_invert(decomposition *d, ideal *out, const ideal *a, const poly *f);
bool decomposition_remove(decomposition *d, ideal *out, const ideal *a, const ideal *by);
/* Whether `a` contains the generators of `b`; and whether it is the unit ideal or contains a piece.
 */
bool decomposition_contains(decomposition *d, bool *contains, const ideal *a, const ideal *b);
bool decomposition_covers(decomposition *d, bool *covered, const ideal *a);
/* Add a copy as a piece: of an ideal that is known not to be covered, and of one unless it is. */
void decomposition_add(decomposition *d, const ideal *a);
bool decomposition_offer(decomposition *d, const ideal *a);
/* Over ZZ/p: initialises `out` with the intersection of the pieces first .. end - 1, at least one.
 */
bool decomposition_meet(ideal *out, const decomposition *d, size_t first, size_t end,
                        const modular_job *job);

/* search.c */

/* Finds the pieces of the closure of any ideal. If that is not graded, they lie in a ring with one
 * more variable. */
bool decomposition_run(decomposition *d, const ideal *a);
bool decomposition_search(decomposition *d, const ideal *a);

/* dominant.c */

bool decomposition_split_dominant(decomposition *d, const ideal *a, const projection *onto);

#endif
