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

#include "kernel_body.h"

KERNEL_TARGET void kernel_avx512(uint64_t *dense, const f4_row *row, const uint64_t *multipliers,
                                 const field *k)
{
    add_row(dense, row, multipliers, k);
}
#endif
