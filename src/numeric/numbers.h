/* Complex numbers in floating point, and general ones. */
#ifndef SEGRECALC_NUMERIC_NUMBERS_H
#define SEGRECALC_NUMERIC_NUMBERS_H

#include "segrecalc/base/rng.h"
#include "segrecalc/ring/ideal.h"

#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include <complex.h> /* after FLINT, whose headers use I as a name */

/* The unevaluated sum of two doubles: about 32 digits. */
typedef struct {
    double complex high, low;
} wide;

/* May be moved by assignment. */
typedef struct {
    fmpq_t re, im;
} exact_number;

void exact_init(exact_number *z);
void exact_clear(exact_number *z);
void exact_set(exact_number *out, const exact_number *z);
void exact_set_double(exact_number *out, double complex z);
/* Multiplies by 2^shift. */
void exact_shift(exact_number *z, long shift);
/* Each part is right to 2^-103 of itself, unless it underflows. */
wide exact_round(const exact_number *z);

wide wide_add(wide a, wide b);

/* Uniform on the unit circle; and normal, with a mean square of 1. */
double complex draw_phase(rng *random);
double complex draw_normal(rng *random);

/* The equation of an affine one through x, with its constant after the n coefficients. */
void draw_hyperplane(double complex *row, const double complex *x, size_t n, rng *random);

static inline double square_norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

#endif
