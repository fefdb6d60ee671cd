/* The user's polynomials on their way to floating point. */
#ifndef SEGRECALC_NUMERIC_INPUT_H
#define SEGRECALC_NUMERIC_INPUT_H

#include "numbers.h"

enum { INPUT_MAX_DEGREE = 1000, INPUT_MAX_VARIABLES = 200 };

/* The relative error of the coefficients, judged by how they are written; 0 if they are exact. See
 * share/doc/numeric.md. */
double input_rounding(const ideal *a);
/* The most significant digits in a coefficient, once each generator's content is removed. */
double input_digits(const ideal *a);
/* The logarithm to base 2 of the absolute value, which is not zero. */
double input_magnitude(const fmpq_t value);
/* Powers of two for the variables that even out the coefficients of each generator. */
void input_scaling(long *shifts, const ideal *a, bool rounded);

/* A polynomial in scaled variables: the user's variable v is 2^shifts[v] times that here. */
typedef struct {
    size_t length, variables;
    exact_number *coefficients;
    int *exponents;        /* a row for each term */
    double least, largest; /* the logarithms to base 2 of the coefficients; 0 if there are none */
} term_list;

void terms_init(term_list *terms, const poly *f, const ring *r, const long *shifts);
void terms_clear(term_list *terms);
/* Multiplies by 2^shift. */
void terms_shift(term_list *terms, long shift);
/* Shifts to a norm of about 1 on the unit torus, and returns the shift. */
long terms_normalise(term_list *terms);
/* The digits between the largest coefficient and the least. */
double terms_spread(const term_list *terms);

#endif
