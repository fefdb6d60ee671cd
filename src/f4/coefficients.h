/* A list of coefficients as the kernels read it: int32_t over a narrow field, or else elements. */
#ifndef SEGRECALC_F4_COEFFICIENTS_H
#define SEGRECALC_F4_COEFFICIENTS_H

#include "kernel/kernel.h"

static inline size_t coefficient_size(const field *k)
{
    return field_is_narrow(k) ? sizeof(int32_t) : sizeof(element);
}

static inline element narrow_residue(int32_t a, uint64_t p)
{
    return (uint64_t)(int64_t)a + (a < 0 ? p : 0);
}

static inline element coefficient_get(const void *list, size_t i, const field *k)
{
    return field_is_narrow(k) ? narrow_residue(((const int32_t *)list)[i], k->mod.n)
                              : ((const element *)list)[i];
}

static inline void coefficient_set(void *list, size_t i, element a, const field *k)
{
    if (field_is_narrow(k)) {
        ((int32_t *)list)[i] = (int32_t)(a > k->mod.n / 2 ? a - k->mod.n : a);
    } else {
        ((element *)list)[i] = a;
    }
}

/* Writes a bit for each, set if it is not zero. */
static inline void coefficients_support(uint64_t *support, const void *list, size_t length,
                                        const field *k)
{
    const bool narrow = field_is_narrow(k);
    for (size_t first = 0; first < length; first += 64) {
        uint64_t word = 0;
        for (size_t i = FLINT_MIN(first + 64, length); i-- > first;) {
            word = word << 1 |
                   (narrow ? ((const int32_t *)list)[i] != 0 : ((const element *)list)[i] != 0);
        }
        support[first / 64] = word;
    }
}

#endif
