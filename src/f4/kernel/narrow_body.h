/* The loops for narrow fields, written once for every width of vector. They need what
 * kernel_body.h does, and
 *     words lift(a, bound)          a + bound where a is negative, for a bound p * 2^32
 *     words multiply_signed(a, b)   the signed low halves of a, times b
 *     bool words_are_zero(a)
 */
#ifndef SEGRECALC_F4_NARROW_BODY_H
#define SEGRECALC_F4_NARROW_BODY_H

#include "kernel_body.h"

enum {
    BATCH = 8,  /* products of at most (p / 2)^2 each, whose sum is within p * 2^32 */
    TILE = 128, /* columns, which stay in the first cache while all batches pass over them */
    VECTOR_WORDS = LANES / VECTORS,
};

/* Inlined with a constant `count`, so that the multipliers stay in registers. */
KERNEL_TARGET __attribute__((always_inline)) static inline void
add_batch(words *restrict dense, const narrow_row *rows, size_t count,
          const uint32_t *restrict columns, size_t from, size_t to, words bound)
{
    words multipliers[BATCH][VECTORS];
    const int32_t *coefficients[BATCH];
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        coefficients[i] = rows[i].coefficients;
#pragma GCC unroll 4
        for (size_t j = 0; j < VECTORS; j++) {
            multipliers[i][j] = ((const words *)rows[i].multipliers)[j];
        }
    }
    for (size_t term = from; term < to; term++) {
        words *column = dense + (size_t)columns[term] * VECTORS;
        int32_t factors[BATCH];
#pragma GCC unroll 8
        for (size_t i = 0; i < count; i++) {
            factors[i] = coefficients[i][term];
        }
#pragma GCC unroll 4
        for (size_t j = 0; j < VECTORS; j++) {
            words sum = {0};
#pragma GCC unroll 8
            for (size_t i = 0; i < count; i++) {
                sum += multiply_signed(multipliers[i][j], factors[i]);
            }
            column[j] = fold(column[j] + lift(sum, bound), bound);
        }
    }
}

KERNEL_TARGET __attribute__((always_inline)) static inline void
add_last_batch(words *dense, const narrow_row *rows, size_t count, const uint32_t *columns,
               size_t from, size_t to, words bound)
{
#define BATCH_OF(n)                                                                                \
    case n:                                                                                        \
        add_batch(dense, rows, n, columns, from, to, bound);                                       \
        break
    switch (count) {
        BATCH_OF(1);
        BATCH_OF(2);
        BATCH_OF(3);
        BATCH_OF(4);
        BATCH_OF(5);
        BATCH_OF(6);
        BATCH_OF(7);
    default:
        break;
    }
#undef BATCH_OF
}

KERNEL_TARGET static void add_rows(uint64_t *dense, const narrow_row *rows, size_t count,
                                   const uint32_t *columns, size_t from, size_t to, uint64_t p)
{
    const words zero = {0};
    const words bound = zero + (p << 32);
    while (from < to) {
        const size_t end = count > BATCH && to - from > TILE ? from + TILE : to;
        size_t first = 0;
        for (; first + BATCH <= count; first += BATCH) {
            add_batch((words *)dense, rows + first, BATCH, columns, from, end, bound);
        }
        add_last_batch((words *)dense, rows + first, count - first, columns, from, end, bound);
        from = end;
    }
}

/* Montgomery's reduction: a / 2^32 modulo p, for a below p * 2^32. */
KERNEL_TARGET static inline words shed_half(words a, const narrow_field *k)
{
    const words zero = {0};
    const words multiple = multiply_low(multiply_low(a, zero + k->inverse), zero + k->p);
    return lift(a - multiple, zero + (k->p << 32)) >> 32;
}

/* The residue nearest to zero of a * scale / 2^64. */
KERNEL_TARGET static inline words scaled_residue(words a, uint64_t scale, const narrow_field *k)
{
    const words zero = {0};
    const uint64_t half = k->p / 2;
    return shed_half(multiply_low(shed_half(a, k), zero + scale) + (half << 32), k) - half;
}

KERNEL_TARGET static inline bool is_zero(const words *column)
{
    words any = {0};
    for (size_t j = 0; j < VECTORS; j++) {
        any |= column[j];
    }
    return words_are_zero(any);
}

KERNEL_TARGET static bool negate(uint64_t *column, const narrow_field *k)
{
    const narrow_field constants = *k;
    words *vectors = (words *)column;
    if (is_zero(vectors)) {
        return false;
    }
#pragma GCC unroll 4
    for (size_t j = 0; j < VECTORS; j++) {
        vectors[j] = scaled_residue(vectors[j], constants.p - constants.square, &constants);
    }
    return !is_zero(vectors);
}

KERNEL_TARGET static void extract(int32_t *restrict out, const uint64_t *lane,
                                  const uint32_t *columns, size_t count, uint64_t factor,
                                  const narrow_field *k)
{
    enum { PIECE = 64 };
    const narrow_field constants = *k;
    const uint64_t scale = factor * k->square % k->p;
    union {
        uint64_t single[PIECE];
        words vectors[PIECE / VECTOR_WORDS];
    } piece = {{0}};
    for (size_t first = 0; first < count; first += PIECE) {
        const size_t size = count - first < PIECE ? count - first : PIECE;
        for (size_t i = 0; i < size; i++) {
            piece.single[i] = lane[(size_t)columns[first + i] * LANES];
        }
        for (size_t j = 0; j * VECTOR_WORDS < size; j++) {
            piece.vectors[j] = scaled_residue(piece.vectors[j], scale, &constants);
        }
        for (size_t i = 0; i < size; i++) {
            out[first + i] = (int32_t)piece.single[i];
        }
    }
}

#endif
