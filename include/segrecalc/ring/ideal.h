/* An ideal, as the list of its generators in the order given. They may be zero or inhomogeneous. */
#ifndef SEGRECALC_RING_IDEAL_H
#define SEGRECALC_RING_IDEAL_H

#include "segrecalc/base/fault.h"
#include "segrecalc/ring/poly.h"

typedef struct {
    ring *ring;
    size_t count, capacity;
    poly *generators;
} ideal;

/* The zero ideal. It retains the ring. */
void ideal_init(ideal *a, ring *r);
void ideal_init_copy(ideal *a, const ideal *original);
void ideal_clear(ideal *a);
/* Appends a zero generator for the caller to set. The pointer lasts until the next append. */
poly *ideal_add(ideal *a);
void ideal_add_copy(ideal *a, const poly *f);
/* Appends copies of the generators of another ideal. */
void ideal_add_all(ideal *a, const ideal *more);
/* Removes the generators that are not marked. */
void ideal_keep(ideal *a, const bool *marked);
void ideal_drop_zeros(ideal *a);
/* Initialises `out` with the images of the generators; see poly_map. */
void ideal_init_map(ideal *out, ring *target, const ideal *a, const int *place);
/* The same in place. */
void ideal_move(ideal *a, ring *target, const int *place);
void ideal_swap(ideal *a, ideal *b);

bool ideal_is_zero(const ideal *a);
/* Whether each generator is homogeneous in each block. */
bool ideal_is_homogeneous(const ideal *a);
/* Otherwise names the generator at fault and points to `homogenize`. Includes the next check. */
bool ideal_require_homogeneous(const ideal *a, fault *why);
/* Fails if a degree passes FLAT_MAX_DEGREE. */
bool ideal_require_bounded(const ideal *a, fault *why);
/* Fails over CC, saying that `query` needs exact coefficients. */
bool ideal_require_exact(const ideal *a, const char *query, fault *why);
/* m: for each block, the largest degree of a generator other than zero; 0 if there is none. */
void ideal_multidegree(long *degrees, const ideal *a);

/* Initialises `list` with the generators that are not zero modulo p; see poly_to_flat. */
void ideal_to_flat(flat_system *list, const ideal *a, uint64_t p);
/* The converse, in a ring over ZZ/p with as many variables as the list. Zeros stay. */
void ideal_init_flat(ideal *out, const flat_system *list, ring *r);
/* The same, clearing the list as it goes, so that its memory serves again. */
void ideal_init_take_flat(ideal *out, flat_system *list, ring *r);

#endif
