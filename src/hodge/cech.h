/* The Cech complex of line bundles on a product of projective spaces, and its contraction onto
 * their cohomology. It splits by Laurent monomials. In one block, a monomial whose negative
 * exponents are the set N lives on the simplices that hold N, and those form a cone unless N is
 * empty or all. */
#ifndef SEGRECALC_HODGE_CECH_H
#define SEGRECALC_HODGE_CECH_H

#include "segrecalc/f4/field.h"
#include "segrecalc/ring/ring.h"

enum { CECH_MOST_VARIABLES = 64, CECH_MOST_LETTERS = 4, CECH_MOST_DEGREE = 120 };

/* Which summand of a complex a term lies in; see koszul.c. */
typedef struct {
    uint32_t forms;
    uint8_t letters[CECH_MOST_LETTERS];
} summand;

typedef struct {
    summand in;
    /* A bit for each variable. A block with none set stands for a global section. */
    uint64_t simplex;
    int8_t exponents[CECH_MOST_VARIABLES];
    element coefficient;
} cech_term;

/* Start from all zeros. */
typedef struct {
    cech_term *terms;
    size_t count, capacity;
} cochain;

/* Returns the copy, which lasts until the next one is added. */
cech_term *cochain_add(cochain *c, const cech_term *term);
/* Sorts the terms and adds up like ones. */
void cochain_collect(cochain *c, const field *k);
/* The place of a term in a collected cochain, whatever its coefficient; the count if it is absent.
 */
size_t cochain_find(const cochain *c, const cech_term *term);

/* Adds the monomial basis of the cohomology of O(-twists[0], -twists[1], ...); none is negative. */
void cochain_add_basis(cochain *c, summand in, const long *twists, const ring *r);

bool cech_is_odd(const cech_term *term, const ring *r);
/* The blocks in which all exponents are negative, as bits. */
uint64_t cech_negative_blocks(const cech_term *term, const ring *r);

/* With h the homotopy and p the projection onto the basis, d h + h d = 1 - p. Adds -h(term) to
 * `lower`, and returns whether p(term) is not zero; the term is then replaced by it. */
bool cech_contract(cochain *lower, cech_term *term, const ring *r, const field *k);

#endif
