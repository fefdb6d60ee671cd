#include "segrecalc/ring/subsets.h"

#include "segrecalc/base/memory.h"

size_t *subset_new(size_t size)
{
    size_t *subset = memory_new(size, sizeof(size_t));
    for (size_t i = 0; i < size; i++) {
        subset[i] = i;
    }
    return subset;
}

bool subset_next(size_t *subset, size_t size, size_t n)
{
    for (size_t i = 0; i < size; i++) {
        if (subset[i] + 1 < (i + 1 < size ? subset[i + 1] : n)) {
            subset[i]++;
            return true;
        }
        subset[i] = i;
    }
    return false;
}

static size_t choose(size_t n, size_t k)
{
    size_t value = n >= k;
    for (size_t i = 0; n >= k && i < k && i < n - k; i++) {
        value = value * (n - i) / (i + 1);
    }
    return value;
}

size_t subset_rank(const size_t *subset, size_t size, size_t skipped, size_t also_skipped)
{
    size_t rank = 0;
    for (size_t i = 0, kept = 0; i < size; i++) {
        if (i != skipped && i != also_skipped) {
            rank += choose(subset[i], ++kept);
        }
    }
    return rank;
}

bool monomial_next(ulong *exponents, int variables)
{
    const ulong last = exponents[variables - 1];
    exponents[variables - 1] = 0;
    for (int v = variables - 2; v >= 0; v--) {
        if (exponents[v] > 0) {
            exponents[v]--;
            exponents[v + 1] = last + 1;
            return true;
        }
    }
    exponents[0] = last;
    return false;
}
