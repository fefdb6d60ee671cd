/* Arithmetic on flat polynomials. Terms are appended as they come; F4 collects them. */
#ifndef SEGRECALC_F4_FORMS_H
#define SEGRECALC_F4_FORMS_H

#include "segrecalc/f4/flat.h"

static inline exponent *flat_term(const flat_poly *f, size_t term, int variables)
{
    return f->exponents + term * (size_t)variables;
}

/* The degree of the first term in the variables first .. end - 1. */
int flat_degree(const flat_poly *f, int first, int end);
/* The least and the largest degree among the first terms; both 0 for an empty list. */
void flat_degree_range(int *least, int *largest, const flat_system *list);

/* The polynomial of `sum` has `positions` more variables than f, in front; see f4_options. Adds
 * scale * f times the basis vector `position`, or times none if that is -1. */
void flat_add_scaled(flat_poly *sum, const flat_poly *f, element scale, int variables,
                     int positions, int position, const field *k);
/* The same for the product of f and g. */
void flat_add_product(flat_poly *sum, const flat_poly *f, const flat_poly *g, int variables,
                      int positions, int position, const field *k);

/* Appends the polynomials of `list` to a system with more variables in front, as scalars. */
void flat_add_scalars(flat_system *module, const flat_system *list, const field *k);

flat_poly flat_derivative(const flat_poly *f, int variable, int variables, const field *k);
element flat_evaluate(const flat_poly *f, const element *point, int variables, const field *k);
/* A random form of degree degrees[b] in the variables block_start[b] .. block_start[b + 1] - 1. */
flat_poly flat_random_form(const int *degrees, const int *block_start, int blocks, const field *k,
                           rng *random);

/* Brings a matrix, stored by rows, to echelon form. Returns the rank, and the pivot columns in
 * `pivots` unless that is NULL. */
size_t flat_echelon(size_t *pivots, element *matrix, size_t rows, size_t columns, const field *k);

#endif
