/* The generators in floating point: scaled, and raised to one multidegree. */
#ifndef SEGRECALC_NUMERIC_SYSTEM_H
#define SEGRECALC_NUMERIC_SYSTEM_H

#include "segrecalc/ring/ideal.h"

#include <complex.h> /* after FLINT, whose headers use I as a name */

/* The unevaluated sum of two doubles: about 32 digits. */
typedef struct {
    double complex high, low;
} wide;

typedef struct {
    size_t length;
    wide *coefficients;
    int *exponents; /* a row for each term */
} form;

/* Points are scaled so that the mean square of each block's coordinates is 1, and the forms so
 * that their values at such points are about 1. */
typedef struct {
    const ring *ring;
    long *degrees; /* m, for each block */
    size_t count;
    form *forms;
    double rounding; /* the relative error of the coefficients; 0 if they are exact */
    double digits;   /* of exact coefficients, how many digits a relation among them may span */
} form_system;

/* The ideal's ring has to outlive the system. After a failure there is nothing to clear. */
bool system_init(form_system *system, const ideal *a, fault *why);
void system_clear(form_system *system);

/* The least relative change of the coefficients that puts x on Z. */
double system_backward_error(const form_system *system, const double complex *x);

/* For `rounding`, judged by how the coefficients are written; see share/doc/numeric.md. */
double input_rounding(const ideal *a);
/* The most significant digits in a coefficient, once each generator's content is removed. */
double input_digits(const ideal *a);
/* The logarithm to base 2 of the absolute value, which is not zero. */
double input_magnitude(const fmpq_t value);
/* Powers of two for the variables that even out the coefficients of each generator. */
void input_scaling(long *shifts, const ideal *a, bool rounded);

static inline double square_norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

#endif
