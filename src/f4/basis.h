/* The polynomials of one F4 run, over one table of monomials.
 *
 * Those that one round finds have mostly the same terms. They share a sheet: a rising list of
 * monomials, of which each tail takes the start, with zeros for the terms that it lacks. A monomial
 * times a sheet is then worked out once, and its rows are added together. */
#ifndef SEGRECALC_F4_BASIS_H
#define SEGRECALC_F4_BASIS_H

#include "divisors.h"

typedef struct {
    monomial_id *terms;
    size_t height; /* the polynomials on it */
} f4_sheet;

typedef struct {
    monomial_id lead;
    uint32_t sheet, length; /* of the tail */
    uint32_t degree;        /* the largest of any term */
    uint32_t sugar;         /* the degree that it would have if the input were homogenised */
    void *coefficients;     /* as in coefficients.h: the tail's, and then the leading one */
    uint64_t *support;      /* a bit for each that is not zero in the tail; NULL if none is zero */
} f4_poly;

typedef struct {
    uint64_t mask;
    monomial_id monomial;
    uint32_t poly;
    size_t divided_by; /* the place of the first later lead that divides it, or SIZE_MAX */
} f4_lead;

typedef struct {
    const field *k;
    monomial_order order;
    monomial_table table;
    f4_sheet *sheets;
    size_t sheet_count, sheet_capacity;
    f4_poly *polys; /* all that were ever stored */
    size_t count, capacity;
    f4_lead *leads; /* the monic ones that serve as reducers, oldest first */
    size_t lead_count, lead_capacity;
    divisor_index reducers;
    element *sums; /* scratch, one for each monomial, all zero between calls */
    size_t sum_capacity;
} f4_basis;

#define F4_NO_POLY DIVISOR_NONE

void basis_init(f4_basis *basis, int variables, const field *k, const f4_options *how);
void basis_clear(f4_basis *basis);

/* Each takes over the arrays, and returns a number. The degree and sugar of `f` are filled in. */
uint32_t basis_add_sheet(f4_basis *basis, monomial_id *terms);
uint32_t basis_store(f4_basis *basis, f4_poly f);
/* F4_NO_POLY for zero. */
uint32_t basis_import(f4_basis *basis, const flat_poly *f, bool monic);

/* Makes reducers of the newest polynomials, which are monic; the last comes first in `leads`. */
void basis_add_reducers(f4_basis *basis, size_t count);
/* Drops the reducers whose leading monomials a later one divides. */
void basis_retire(f4_basis *basis);

/* The newest reducer whose leading monomial divides this one, or F4_NO_POLY. That has the smallest
 * multiplier and the most reduced tail, so it adds the fewest rows. */
static inline uint32_t basis_find_reducer(const f4_basis *basis, const chunk *monomial)
{
    return divisors_find(&basis->reducers, monomial);
}

#endif
