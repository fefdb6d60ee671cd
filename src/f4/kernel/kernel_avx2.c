#include "kernel.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define KERNEL_TARGET __attribute__((target("avx2")))
typedef uint64_t words __attribute__((vector_size(32)));

KERNEL_TARGET static inline words multiply_low(words a, words b)
{
    return (words)_mm256_mul_epu32((__m256i)a, (__m256i)b);
}

KERNEL_TARGET static inline words fold(words a, words bound)
{
    return (words)_mm256_min_epu32((__m256i)a, (__m256i)(a - bound));
}

#include "kernel_body.h"

KERNEL_TARGET void kernel_avx2(uint64_t *dense, const f4_row *row, const uint64_t *multipliers,
                               const field *k)
{
    add_row(dense, row, multipliers, k);
}
#endif
