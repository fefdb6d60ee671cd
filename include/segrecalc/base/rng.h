/* Seeded random numbers. A stream depends on its seed and label alone, never on thread timing. */
#ifndef SEGRECALC_BASE_RNG_H
#define SEGRECALC_BASE_RNG_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} rng;

/* Streams with different labels are independent. */
rng rng_stream(uint64_t seed, uint64_t label);
uint64_t rng_next(rng *random);
/* Uniform in 0 .. bound - 1. */
uint64_t rng_below(rng *random, uint64_t bound);
/* Uniform in [0, 1). */
double rng_unit(rng *random);
/* Uniform among the primes of exactly `bits` bits, 2 <= bits <= 63. */
uint64_t rng_prime(rng *random, unsigned bits);

#endif
