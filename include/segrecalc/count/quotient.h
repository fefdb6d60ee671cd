/* Quotients of a ring over ZZ/p: by a set of its variables, and by any ideal. */
#ifndef SEGRECALC_COUNT_QUOTIENT_H
#define SEGRECALC_COUNT_QUOTIENT_H

#include "segrecalc/count/prime_run.h"

#include <flint/nmod_mat.h>

/* Whether f is one of the generators, as it stands. */
bool has_generator(const ideal *a, const poly *f);
/* Whether the first generator has at most two terms for each variable. */
bool is_sparse(const ideal *a);

/* Initialises `out` with the ideal of the coordinate subspace on which only the `kept` variables
 * may be other than zero, in a ring of those variables. A block that keeps none is left out. */
void subspace_restrict(ideal *out, const ideal *a, const bool *kept);

typedef struct {
    ring *ring;
    field k;
    flat_system basis;
} quotient_ring;

/* Valid up to `degree_bound`, or in all degrees if that is 0. Clear it even after a failure. */
bool quotient_init(quotient_ring *q, const ideal *a, int degree_bound, const prime_run *run);
bool quotient_init_flat(quotient_ring *q, const flat_system *generators, ring *r, int degree_bound,
                        const prime_run *run);
/* Valid up to the largest degree of a generator. */
bool quotient_init_truncated(quotient_ring *q, const ideal *a, const prime_run *run);
void quotient_clear(quotient_ring *q);
/* The largest degree in the basis, which is not empty. */
int quotient_top_degree(const quotient_ring *q);
/* Initialises `out` with the reduced Groebner basis. */
void quotient_basis(ideal *out, const quotient_ring *q);
/* Replaces each of `polys` by its normal form. */
void quotient_reduce(ideal *polys, const quotient_ring *q);
/* Initialises `out` with a row for each of `polys`: the coefficients of its normal form. */
void quotient_coordinates(nmod_mat_t out, const ideal *polys, const quotient_ring *q);
/* Each row of `span` is a combination of `polys`. Replaces the rows by a basis of their
 * combinations that are zero in the quotient. */
void quotient_keep_kernel(nmod_mat_t span, const ideal *polys, const quotient_ring *q);

/* Initialises `out` with the monomials of one degree that no leading monomial divides. If the
 * quotient has finite length, a degree of -1 gives them all, with 1 first. */
void quotient_monomials(ideal *out, const quotient_ring *q, int degree);
void quotient_combine(poly *out, const ulong *coefficients, const ideal *monomials);

/* The dimension, and the degree unless that is NULL, of a homogeneous ideal's scheme in P^k. */
bool quotient_dimension(int *dimension, long *degree, const ideal *a, const prime_run *run);

#endif
