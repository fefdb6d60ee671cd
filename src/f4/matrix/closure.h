/* Symbolic preprocessing: all the monomials that reducing some multiples can meet, and a reducer
 * for each that has one. */
#ifndef SEGRECALC_F4_CLOSURE_H
#define SEGRECALC_F4_CLOSURE_H

#include "../basis.h"

/* A multiple of a stored polynomial, named by its leading monomial in the basis's table. */
typedef struct {
    monomial_id lead;
    uint32_t poly;
} f4_multiple;

/* A monomial times the start of a sheet. The monomial is `lead` over the leading one of `poly`. */
typedef struct {
    monomial_id lead;
    uint32_t poly, hash;
    uint32_t length, room; /* terms of the sheet: wanted, and allocated */
    uint32_t newest;       /* the number plus one of its last arrival that is not yet multiplied */
    uint32_t *products;    /* MONOMIAL_NONE for a term that none of its multiples has */
    uint64_t *done;        /* a bit for each other term; it shares the allocation */
} f4_shift;

/* A multiple whose leading monomial is in the closure's table, and whose tail is in a shift. */
typedef struct {
    monomial_id lead;
    uint32_t poly, shift;
} f4_placed;

typedef struct {
    const f4_basis *basis;
    monomial_table table;
    f4_placed *reducers; /* one for each monomial; F4_NO_POLY if it is free */
    f4_placed *rows;
    f4_shift *shifts;
    size_t row_count, shift_count, shift_capacity;
    size_t entries, products; /* the terms of all multiples, and of all shifts */
    bool too_high;            /* a degree passed FLAT_MAX_DEGREE */
} f4_closure;

/* With `drop_reducers`, a multiple that is chosen as a reducer is not made a row as well. Returns
 * false, leaving it unfinished, if a degree is too high or the work would pass `most_work`. */
bool closure_init(f4_closure *closure, const f4_basis *basis, const f4_multiple *multiples,
                  size_t count, bool drop_reducers, double most_work);
void closure_clear(f4_closure *closure);
/* What making it and its matrix costs, in fuel. */
double closure_work(const f4_closure *closure);

#endif
