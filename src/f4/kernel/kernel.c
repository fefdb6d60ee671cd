/* The portable kernels, and the choice among all of them. */
#include "kernel.h"

#include <flint/ulong_extras.h>

#define KERNEL_TARGET
typedef uint64_t words;

static inline words multiply_low(words a, words b)
{
    return a * b;
}

static inline words fold(words a, words bound)
{
    return a >= bound ? a - bound : a;
}

#include "kernel_body.h"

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

static row_kernel vector_kernel(f4_kernel wanted)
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
    return NULL;
}

row_kernel kernel_choose(f4_kernel wanted, const field *k)
{
    if (k->mod.n >> 31 != 0) {
        return kernel_large_prime;
    }
    const row_kernel vectorised = vector_kernel(wanted);
    return vectorised != NULL ? vectorised : add_row;
}
