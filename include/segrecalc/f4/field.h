/* The finite fields that the exact engine computes in: ZZ/p for p < 2^63, and its extensions. */
#ifndef SEGRECALC_F4_FIELD_H
#define SEGRECALC_F4_FIELD_H

#include "segrecalc/base/rng.h"

#include <flint/nmod.h>
#include <flint/nmod_vec.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The coefficients of a polynomial in the field's generator, `digit_bits` bits each, lowest first.
 * So an element of the prime field is its residue 0 .. p - 1, in every extension too. */
typedef uint64_t element;

enum { FIELD_MAX_DEGREE = 40, FIELD_LARGEST_PACKED_PRIME = 13 };

typedef struct {
    nmod_t mod;
    uint64_t reciprocal; /* (2^64 - 1) / p */
    int degree;          /* over the prime field */
    int digit_bits;
    uint32_t power[FIELD_MAX_DEGREE]; /* the digits of generator^degree */
    /* In an extension of a tiny field all digits are added at once, within their word. */
    bool packed;
    element ones;          /* 1 in each digit */
    element power_bits[4]; /* generator^degree times 1, 2, 4 and 8 */
} field;

void field_init_prime(field *k, uint64_t p);
/* The least extension of ZZ/p with `size` elements or more; the largest that fits if none does. */
void field_init_at_least(field *k, uint64_t p, double size);
double field_size(const field *k);

element field_add(element a, element b, const field *k);
element field_neg(element a, const field *k);
element field_mul(element a, element b, const field *k);
element field_inv(element a, const field *k);
element field_random(rng *random, const field *k);

/* out[i] = scale * in[i], and out[i] += scale * in[i]. */
void field_vec_scale(element *out, const element *in, size_t length, element scale, const field *k);
void field_vec_addmul(element *out, const element *in, size_t length, element scale,
                      const field *k);

#endif
