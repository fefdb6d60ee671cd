/* The generators in floating point: scaled, and raised to one multidegree. */
#ifndef SEGRECALC_NUMERIC_SYSTEM_H
#define SEGRECALC_NUMERIC_SYSTEM_H

#include "../input.h"

typedef struct {
    size_t length;
    exact_number *exact; /* those of the generator that this is a multiple of */
    wide *coefficients;
    int *exponents; /* a row for each term */
} form;

/* Points are scaled so that the mean square of each block's coordinates is 1, and the forms so
 * that their values at such points are about 1. */
typedef struct {
    const ring *ring;
    long *degrees; /* m, for each block */
    size_t count, generator_count;
    form *forms;
    term_list *generators;
    double rounding; /* the relative error of the coefficients; 0 if they are exact */
    double digits;   /* of exact coefficients, how many digits a relation among them may span */
} form_system;

/* The ideal's ring has to outlive the system. After a failure there is nothing to clear. */
bool system_init(form_system *system, const ideal *a, fault *why);
void system_clear(form_system *system);

double complex system_value(const form_system *system, size_t index, const double complex *x);
/* The least relative change of the coefficients that puts x on Z. */
double system_backward_error(const form_system *system, const double complex *x);

#endif
