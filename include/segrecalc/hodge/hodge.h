/* Hodge and Chern numbers of a smooth scheme of pure dimension, in P^k or in a product. */
#ifndef SEGRECALC_HODGE_HODGE_H
#define SEGRECALC_HODGE_HODGE_H

#include "segrecalc/count/section.h"

enum { LIMIT_CHERN_NUMBERS_DIMENSION = 20 };

/* Z by its ideal; or by `section`, if that is not NULL. Then the ideal is the section's with
 * particular forms drawn for the general ones, and may be NULL if the base is the whole space. */
typedef struct {
    scheme z;
    const general_section *section;
} hodge_subject;

typedef struct {
    int dimension; /* n; -1 if Z is empty */
    fmpz *numbers; /* dim H^q(Omega^p), at p (n + 1) + q */
} hodge_diamond;

/* Each fills its first argument, which is to be cleared even after a failure. The fault is of the
 * kind FAULT_NONE if the ideal is NULL and turns out to be needed. */
bool hodge_numbers(hodge_diamond *diamond, const hodge_subject *subject, const options *how,
                   fault *why);
void hodge_diamond_clear(hodge_diamond *diamond);

typedef struct {
    int dimension;
    size_t count;
    int *powers; /* for each number, the n exponents of c_1 .. c_n */
    fmpz *values;
} chern_numbers;

bool chern_numbers_find(chern_numbers *numbers, const hodge_subject *subject, const options *how,
                        fault *why);
void chern_numbers_clear(chern_numbers *numbers);

#endif
