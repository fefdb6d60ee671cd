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

KERNEL_TARGET static inline words lift(words a, words bound)
{
    return (words)_mm256_min_epu32((__m256i)a, (__m256i)(a + bound));
}

KERNEL_TARGET static inline words multiply_signed(words a, int32_t b)
{
    return (words)_mm256_mul_epi32((__m256i)a, _mm256_set1_epi32(b));
}

KERNEL_TARGET static inline bool words_are_zero(words a)
{
    return _mm256_testz_si256((__m256i)a, (__m256i)a) != 0;
}

#include "kernel_body.h"
#include "narrow_body.h"

const kernel_loops kernel_avx2 = {add_row, add_rows, negate, extract};
#endif
