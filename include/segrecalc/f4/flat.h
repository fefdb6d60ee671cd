/* Polynomials over a finite field as plain arrays: what goes into F4 and what comes out. */
#ifndef SEGRECALC_F4_FLAT_H
#define SEGRECALC_F4_FLAT_H

#include "segrecalc/f4/field.h"

typedef uint16_t exponent;
enum { FLAT_MAX_DEGREE = UINT16_MAX };

/* Terms may be in any order, repeated or zero, except where a function says that it sorts them. */
typedef struct {
    size_t length, capacity;
    element *coefficients;
    exponent *exponents; /* term i starts at exponents[i * variables] */
} flat_poly;

typedef struct {
    int variables;
    size_t count, capacity;
    flat_poly *polys;
} flat_system;

void flat_system_init(flat_system *list, int variables);
void flat_system_clear(flat_system *list);
/* Appends a zero polynomial. The pointer lasts until the next append. */
flat_poly *flat_system_add(flat_system *list);

/* Appends a term and returns its exponents, all zero, for the caller to fill in. */
exponent *flat_poly_add_term(flat_poly *f, element coefficient, int variables);
void flat_poly_clear(flat_poly *f);

#endif
