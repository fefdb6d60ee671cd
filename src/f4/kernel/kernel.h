/* The inner loop of elimination: sparse rows are added to LANES dense rows at once.
 *
 * The dense rows are interleaved. A column holds, for each digit of the field, one word a lane.
 * For p < 2^31 words are reduced lazily and stay below p * 2^32; otherwise they stay below p.
 * A packed field is the exception: there a lane has one word, which is the element itself.
 */
#ifndef SEGRECALC_F4_KERNEL_H
#define SEGRECALC_F4_KERNEL_H

#include "segrecalc/f4/f4.h"

typedef struct {
    size_t length;
    element *coefficients;
    uint32_t *columns;
} f4_row;

enum { LANES = 16, LANE_ALIGNMENT = 64 };
/* For a smaller prime a word takes 2^27 rows with no reduction, more than memory holds. */
enum { LAZY_PRIME_BOUND = 1 << 16 };

/* Adds the row times a multiplier to each lane. For i below the field's degree, `multipliers` holds
 * the multipliers times generator^i, reduced, each laid out as a column. */
typedef void (*row_kernel)(uint64_t *dense, const f4_row *row, const uint64_t *multipliers,
                           const field *k);

/* A narrow field is ZZ/p for an odd p < 2^31. Coefficients and multipliers can then be signed
 * 32-bit residues nearest to zero, and eight products add up in a word before any reduction. */
static inline bool field_is_narrow(const field *k)
{
    return k->degree == 1 && k->mod.n > 2 && k->mod.n >> 31 == 0;
}

typedef struct {
    uint64_t p;
    uint64_t inverse; /* of p, modulo 2^32 */
    uint64_t square;  /* 2^64 modulo p */
} narrow_field;

typedef struct {
    const int32_t *coefficients;
    uint64_t *multipliers; /* a signed one in the low half of each lane */
} narrow_row;

typedef struct {
    row_kernel add_row;
    /* The rest is for narrow fields. Adds the terms `from` .. `to` - 1 of rows that share columns.
     */
    void (*add_rows)(uint64_t *dense, const narrow_row *rows, size_t count, const uint32_t *columns,
                     size_t from, size_t to, uint64_t p);
    /* Turns a column into the multipliers that cancel it. False, leaving zeros, if they are zero.
     */
    bool (*negate)(uint64_t *column, const narrow_field *k);
    /* out[i] = factor * lane[columns[i] * LANES] */
    void (*extract)(int32_t *out, const uint64_t *lane, const uint32_t *columns, size_t count,
                    uint64_t factor, const narrow_field *k);
} kernel_loops;

kernel_loops kernel_choose(f4_kernel wanted, const field *k);

#if defined(__x86_64__)
extern const kernel_loops kernel_avx2, kernel_avx512;
#endif

#endif
