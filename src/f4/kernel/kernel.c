/* The portable kernels, and the choice among all of them. */
#include "kernel.h"

#include <flint/ulong_extras.h>

#define KERNEL_TARGET
typedef uint64_t words;

static inline words multiply_low(words a, words b)
{
    return (uint64_t)(uint32_t)a * (uint32_t)b;
}

static inline words fold(words a, words bound)
{
    return a >= bound ? a - bound : a;
}

static inline words lift(words a, words bound)
{
    return a >> 63 != 0 ? a + bound : a;
}

static inline words multiply_signed(words a, int32_t b)
{
    return (uint64_t)((int64_t)(int32_t)a * b);
}

static inline bool words_are_zero(words a)
{
    return a == 0;
}

#include "kernel_body.h"
#include "narrow_body.h"

static void kernel_large_prime(uint64_t *dense, const f4_row *row, const uint64_t *multipliers,
                               const field *k)
{
    const uint64_t p = k->mod.n;
    uint64_t quotients[LANES];
    for (size_t lane = 0; lane < LANES; lane++) {
        quotients[lane] = n_mulmod_precomp_shoup(multipliers[lane], p);
    }
    for (size_t term = 0; term < row->length; term++) {
        uint64_t *column = dense + (size_t)row->columns[term] * LANES;
        for (size_t lane = 0; lane < LANES; lane++) {
            const uint64_t product =
                n_mulmod_shoup(multipliers[lane], row->coefficients[term], quotients[lane], p);
            column[lane] = fold(column[lane] + product, p);
        }
    }
}

static kernel_loops widest_kernel(f4_kernel wanted)
{
#if defined(__x86_64__)
    if ((wanted == F4_KERNEL_BEST || wanted == F4_KERNEL_AVX512) &&
        __builtin_cpu_supports("avx512f")) {
        return kernel_avx512;
    }
    if ((wanted == F4_KERNEL_BEST || wanted == F4_KERNEL_AVX2) && __builtin_cpu_supports("avx2")) {
        return kernel_avx2;
    }
#endif
    (void)wanted;
    return (kernel_loops){add_row, add_rows, negate, extract};
}

kernel_loops kernel_choose(f4_kernel wanted, const field *k)
{
    return k->mod.n >> 31 != 0 ? (kernel_loops){.add_row = kernel_large_prime}
                               : widest_kernel(wanted);
}
