/* The body of a row_kernel for p < 2^31, written once for every width of vector. The file that
 * includes it first defines the type `words`, the attribute KERNEL_TARGET, and
 *     words multiply_low(a, b)   the products of the low halves
 *     words fold(a, bound)       a - bound where that is not negative, for a bound p * 2^32
 */
#ifndef SEGRECALC_F4_KERNEL_BODY_H
#define SEGRECALC_F4_KERNEL_BODY_H

#include "../digits.h"
#include "../packed.h"
#include "kernel.h"

#include <string.h>

enum { VECTORS = LANES * sizeof(uint64_t) / sizeof(words) };

/* Inlined with constant `degree` and `folding`, so that the multipliers stay in registers. */
KERNEL_TARGET __attribute__((always_inline)) static inline void
add_row_as(words *restrict dense, const f4_row *row, const words *restrict multipliers,
           const field *k, int degree, bool folding)
{
    const size_t width = (size_t)degree * VECTORS;
    const words zero = {0};
    const words bound = zero + (k->mod.n << 32);
    const size_t length = row->length;
    const element *restrict coefficients = row->coefficients;
    const uint32_t *restrict columns = row->columns;
    const int digit_bits = degree <= 3 ? 64 / degree : k->digit_bits;
    for (size_t term = 0; term < length; term++) {
        words *column = dense + columns[term] * width;
        element rest = coefficients[term];
#pragma GCC unroll 3
        for (int i = 0; i < degree; i++, rest >>= digit_bits % 64) {
            const uint64_t digit = rest & (UINT64_MAX >> (64 - digit_bits));
            if (degree > 3 && digit == 0) {
                continue;
            }
#pragma GCC unroll 8
            for (size_t j = 0; j < width; j++) {
                column[j] += multiply_low(multipliers[(size_t)i * width + j], zero + digit);
            }
        }
        if (!folding) {
            continue;
        }
#pragma GCC unroll 8
        for (size_t j = 0; j < width; j++) {
            column[j] = fold(column[j], bound);
        }
    }
}

enum { NIBBLE_BITS = 4, NIBBLE_VALUES = 1 << NIBBLE_BITS, NIBBLES = PACKED_BITS / NIBBLE_BITS };

/* Multiplication is linear, so the products with each nibble of a coefficient are tabulated. */
KERNEL_TARGET static inline void add_row_packed(words *restrict dense, const f4_row *row,
                                                const words *restrict multipliers, const field *own)
{
    const field k = {.mod = own->mod, .digit_bits = own->digit_bits, .ones = own->ones};
    const bool unit = row->length == 1 && row->coefficients[0] == 1;
    const words zero = {0};
    words table[NIBBLES][NIBBLE_VALUES][VECTORS];
    int bits = 0;
    for (size_t j = 0; j < VECTORS && row->length > 0; j++) {
        words products[PACKED_BITS];
        products[0] = multipliers[j];
        bits = unit ? 1 : packed_bit_products(products, multipliers[j], own);
        for (int bit = 0; bit < bits; bit++) {
            words(*entries)[VECTORS] = table[bit / NIBBLE_BITS];
            const int known = 1 << (bit % NIBBLE_BITS);
            entries[0][j] = zero;
            for (int value = 0; value < known; value++) {
                entries[known + value][j] = packed_add(entries[value][j], products[bit], &k);
            }
        }
    }
    for (size_t term = 0; term < row->length; term++) {
        words *column = dense + (size_t)row->columns[term] * VECTORS;
        words sums[VECTORS];
        memcpy(sums, column, sizeof sums);
        element rest = row->coefficients[term];
        for (int nibble = 0; nibble * NIBBLE_BITS < bits; nibble++, rest >>= NIBBLE_BITS) {
#pragma GCC unroll 4
            for (size_t j = 0; j < VECTORS; j++) {
                sums[j] = packed_add(sums[j], table[nibble][rest % NIBBLE_VALUES][j], &k);
            }
        }
        memcpy(column, sums, sizeof sums);
    }
}

KERNEL_TARGET static inline void add_row(uint64_t *dense, const f4_row *row,
                                         const uint64_t *multipliers, const field *k)
{
    words *columns = (words *)dense;
    const words *factors = (const words *)multipliers;
    const bool small = k->mod.n < LAZY_PRIME_BOUND;
    if (k->packed) {
        add_row_packed(columns, row, factors, k);
    } else if (k->degree == 1 && small) {
        add_row_as(columns, row, factors, k, 1, false);
    } else if (k->degree == 1) {
        add_row_as(columns, row, factors, k, 1, true);
    } else if (k->degree == 2 && small) {
        add_row_as(columns, row, factors, k, 2, false);
    } else if (k->degree == 3 && small) {
        add_row_as(columns, row, factors, k, 3, false);
    } else {
        add_row_as(columns, row, factors, k, k->degree, !small);
    }
}

#endif
