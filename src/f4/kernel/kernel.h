/* The inner loop of elimination: one sparse row is added to LANES dense rows at once.
 *
 * The dense rows are interleaved. A column holds, for each digit of the field, one word a lane.
 * For p < 2^31 words are reduced lazily and stay below p * 2^32; otherwise they stay below p.
 * A packed field is the exception: there a lane has one word, which is the element itself.
 */
#ifndef SEGRECALC_F4_KERNEL_H
#define SEGRECALC_F4_KERNEL_H

#include "../matrix.h"

enum { LANES = 16, LANE_ALIGNMENT = 64 };
/* For a smaller prime a word takes 2^27 rows with no reduction, more than memory holds. */
enum { LAZY_PRIME_BOUND = 1 << 16 };

/* Adds the row times a multiplier to each lane. For i below the field's degree, `multipliers` holds
 * the multipliers times generator^i, reduced, each laid out as a column. */
typedef void (*row_kernel)(uint64_t *dense, const f4_row *row, const uint64_t *multipliers,
                           const field *k);

row_kernel kernel_choose(f4_kernel wanted, const field *k);

#if defined(__x86_64__)
void kernel_avx2(uint64_t *dense, const f4_row *row, const uint64_t *multipliers, const field *k);
void kernel_avx512(uint64_t *dense, const f4_row *row, const uint64_t *multipliers, const field *k);
#endif

#endif
