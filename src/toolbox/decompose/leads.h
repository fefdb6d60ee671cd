/* What the leading monomials of a Groebner basis tell. The basis may be over QQ or ZZ/p. */
#ifndef SEGRECALC_TOOLBOX_LEADS_H
#define SEGRECALC_TOOLBOX_LEADS_H

#include "segrecalc/ring/ideal.h"

#include <flint/fmpq_poly.h>

void leads_init(flat_system *leads, const ideal *basis);
/* Whether one of the leads divides the monomial, in the first so many variables. */
bool leads_divide(const flat_system *leads, const exponent *monomial, int variables);
bool leads_are_squarefree(const flat_system *leads);
/* Krull's dimension, and the degree unless that is NULL. */
int leads_dimension(fmpz_t degree, const ideal *basis);

/* Marks as many variables as can be, so that no lead is made of them alone, and returns their
 * number: Krull's dimension. Late variables are preferred. */
int leads_independent_set(bool *independent, const flat_system *leads);

/* For a basis in the ring `r`: the Hilbert polynomial of the closure in P^k if `affine`, and
 * otherwise that of the scheme, in the Segre embedding of a product. */
void leads_hilbert_polynomial(fmpq_poly_t out, const flat_system *leads, const ring *r,
                              bool affine);

#endif
