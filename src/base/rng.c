/* The SplitMix64 generator of Steele, Lea and Flood. */
#include "segrecalc/base/rng.h"

#include <flint/ulong_extras.h>

uint64_t rng_next(rng *random)
{
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

rng rng_stream(uint64_t seed, uint64_t label)
{
    rng random = {seed};
    random.state = rng_next(&random) ^ label;
    random.state = rng_next(&random);
    return random;
}

uint64_t rng_below(rng *random, uint64_t bound)
{
    const uint64_t mask = UINT64_MAX >> __builtin_clzll((bound - 1) | 1);
    uint64_t value = 0;
    do {
        value = rng_next(random) & mask;
    } while (value >= bound);
    return value;
}

double rng_unit(rng *random)
{
    return (double)(rng_next(random) >> 11) * 0x1p-53;
}

uint64_t rng_prime(rng *random, unsigned bits)
{
    const uint64_t least = UINT64_C(1) << (bits - 1);
    uint64_t candidate = 0;
    do {
        candidate = least + rng_below(random, least);
    } while (!n_is_probabprime_BPSW(candidate)); /* exact below 2^64, and it builds no table */
    return candidate;
}
