/* Subsets of 0 .. n - 1 as rising lists, and monomials as lists of exponents. */
#ifndef SEGRECALC_RING_SUBSETS_H
#define SEGRECALC_RING_SUBSETS_H

#include <flint/flint.h>
#include <stdbool.h>
#include <stddef.h>

/* The first subset, in a new array. Subsets are ordered by their largest element, then the next. */
size_t *subset_new(size_t size);
/* False after the last one. */
bool subset_next(size_t *subset, size_t size, size_t n);
/* The place of a subset in that order, leaving out the entries at two positions. A position of
 * `size` leaves out nothing. */
size_t subset_rank(const size_t *subset, size_t size, size_t skipped, size_t also_skipped);

/* Steps down the lexicographic order within one degree. After the last monomial it goes back to the
 * first, x_0^d, and returns false. */
bool monomial_next(ulong *exponents, int variables);

#endif
