/* Running a computation that is written for prime fields over QQ too. */
#ifndef SEGRECALC_TOOLBOX_LIFT_H
#define SEGRECALC_TOOLBOX_LIFT_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

typedef struct {
    const void *data;
    size_t count; /* of inputs */
    uint64_t seed;
    atomic_llong *fuel; /* as in f4_options */
    fault *why;
} modular_job;

/* Is given its own copies of the inputs, over ZZ/p, and leaves its result in the first. The result
 * is canonical: for almost all p it is the image of one list over QQ, up to constant factors. */
typedef bool (*modular_operation)(ideal *inputs, const modular_job *job);

typedef struct {
    const char *name; /* for messages; may be NULL over ZZ/p */
    modular_operation operation;
    const void *data;
    const ideal *inputs;
    size_t count;
    ring *target; /* of the result */
} lift_request;

/* Over QQ the result is reconstructed from random primes, and accepted once further primes agree
 * with it; its generators have coprime integer coefficients. `out` is initialised in any case. */
bool lift_compute(ideal *out, const lift_request *request, const options *how, fault *why);

/* A hash of the coefficients, over QQ. Primes are drawn from it and the seed together, so that no
 * ideal can be built against the primes of a known seed. */
uint64_t ideal_fingerprint(const ideal *a);

/* Distinct random primes that divide the content of no generator of the inputs. */
typedef struct {
    rng random;
    fmpz_t excluded;
} prime_source;

void prime_source_init(prime_source *primes, const ideal *inputs, size_t count, uint64_t seed);
void prime_source_clear(prime_source *primes);
uint64_t prime_source_next(prime_source *primes);
/* How many of them have to agree on a claim about numbers of this many bits in all. */
int primes_to_confirm(double bits, const options *how);

/* The bits of all coefficients together. */
double ideal_bits(const ideal *a);
/* Initialises `out` with an ideal over QQ modulo a prime of its prime_source. */
void ideal_init_modulo(ideal *out, const ideal *a, uint64_t p);

#endif
