#include "kernel.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define KERNEL_TARGET __attribute__((target("avx512f")))
typedef uint64_t words __attribute__((vector_size(64)));

KERNEL_TARGET static inline words multiply_low(words a, words b)
{
    return (words)_mm512_mul_epu32((__m512i)a, (__m512i)b);
}

KERNEL_TARGET static inline words fold(words a, words bound)
{
    return (words)_mm512_min_epu32((__m512i)a, (__m512i)(a - bound));
}

KERNEL_TARGET static inline words lift(words a, words bound)
{
    return (words)_mm512_min_epu32((__m512i)a, (__m512i)(a + bound));
}

KERNEL_TARGET static inline words multiply_signed(words a, int32_t b)
{
    return (words)_mm512_mul_epi32((__m512i)a, _mm512_set1_epi32(b));
}

KERNEL_TARGET static inline bool words_are_zero(words a)
{
    return _mm512_test_epi64_mask((__m512i)a, (__m512i)a) == 0;
}

#include "kernel_body.h"
#include "narrow_body.h"

const kernel_loops kernel_avx512 = {add_row, add_rows, negate, extract};
#endif
