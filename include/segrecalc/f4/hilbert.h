/* Hilbert series of the quotient by the leading monomials of a Groebner basis, all variables of
 * degree 1. Only the first term of each polynomial is read. */
#ifndef SEGRECALC_F4_HILBERT_H
#define SEGRECALC_F4_HILBERT_H

#include "segrecalc/f4/flat.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

/* The series is numerator / (1 - t)^dimension in lowest terms. */
typedef struct {
    fmpz_poly_t numerator;
    int dimension; /* Krull's: one more than the projective dimension; -1 for the zero module */
} hilbert_series;

/* `positions` is as in f4_options; basis vectors have degree 0. */
void hilbert_series_init(hilbert_series *series, const flat_system *basis, int positions);
void hilbert_series_clear(hilbert_series *series);

/* numerator(1): the degree, and in dimension 0 the number of standard monomials. */
void hilbert_degree(fmpz_t degree, const hilbert_series *series);
void hilbert_polynomial(fmpq_poly_t polynomial, const hilbert_series *series);

#endif
