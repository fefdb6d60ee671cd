#include "segrecalc/toolbox/lift.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"

#include <math.h>

enum { PRIME_BITS = 31, PRIME_STREAM = 0x11f7 };

/* A little under the number of primes of PRIME_BITS bits. */
static const double PRIMES_AVAILABLE = 5e7;
/* An allowance for the bad primes that arise inside a computation. */
static const double HIDDEN_BAD_PRIMES = 1e4;

uint64_t ideal_fingerprint(const ideal *a)
{
    const ulong mersenne = (UWORD(1) << 61) - 1;
    rng mix = {0};
    for (size_t i = 0; i < a->count; i++) {
        const fmpz_mpoly_struct *f = a->generators[i].real->zpoly;
        for (slong j = 0; j < f->length; j++) {
            mix.state = rng_next(&mix) ^ fmpz_fdiv_ui(f->coeffs + j, mersenne) ^
                        fmpz_fdiv_ui(f->coeffs + j, UWORD_MAX);
        }
    }
    return mix.state;
}

void prime_source_init(prime_source *primes, const ideal *inputs, size_t count, uint64_t seed)
{
    primes->random = rng_stream(seed, PRIME_STREAM);
    fmpz_init_set_ui(primes->excluded, 1);
    for (const ideal *a = inputs; a < inputs + count; a++) {
        primes->random = rng_stream(rng_next(&primes->random), ideal_fingerprint(a));
        for (size_t i = 0; i < a->count; i++) {
            if (!poly_is_zero(&a->generators[i], a->ring)) {
                const fmpq *content = a->generators[i].real->content;
                fmpz_lcm(primes->excluded, primes->excluded, fmpq_numref(content));
                fmpz_lcm(primes->excluded, primes->excluded, fmpq_denref(content));
            }
        }
    }
}

void prime_source_clear(prime_source *primes)
{
    fmpz_clear(primes->excluded);
}

uint64_t prime_source_next(prime_source *primes)
{
    record_doubt(CERTAINTY_PROBABLE);
    uint64_t p = 0;
    do {
        p = rng_prime(&primes->random, PRIME_BITS);
    } while (fmpz_fdiv_ui(primes->excluded, p) == 0);
    fmpz_mul_ui(primes->excluded, primes->excluded, p);
    return p;
}

int primes_to_confirm(double bits, const options *how)
{
    const double bad_primes = HIDDEN_BAD_PRIMES + bits / (PRIME_BITS - 1);
    const double chance = fmin(bad_primes / PRIMES_AVAILABLE, 0.5);
    return (int)fmax(ceil(log(how->risk) / log(chance)), how->trials);
}

double ideal_bits(const ideal *a)
{
    double bits = 0;
    for (size_t i = 0; i < a->count; i++) {
        const poly *f = &a->generators[i];
        bits += (double)poly_length(f, a->ring) * (double)poly_height(f, a->ring);
    }
    return bits;
}

static void reduce(nmod_mpoly_t out, const ring *target, const fmpq_mpoly_t f, const ring *r)
{
    const nmod_t mod = target->modular->mod;
    const ulong scale = nmod_div(fmpz_fdiv_ui(fmpq_numref(f->content), mod.n),
                                 fmpz_fdiv_ui(fmpq_denref(f->content), mod.n), mod);
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    for (slong term = 0; term < f->zpoly->length; term++) {
        const ulong value = nmod_mul(scale, fmpz_fdiv_ui(&f->zpoly->coeffs[term], mod.n), mod);
        if (value != 0) {
            fmpq_mpoly_get_term_exp_ui(exponents, f, term, r->rational);
            nmod_mpoly_push_term_ui_ui(out, value, exponents, target->modular);
        }
    }
    memory_free(exponents);
}

void ideal_init_modulo(ideal *out, const ideal *a, uint64_t p)
{
    ring *target = ring_new_modulo(a->ring, p);
    ideal_init(out, target);
    for (size_t i = 0; i < a->count; i++) {
        reduce(ideal_add(out)->modular, target, a->generators[i].real, a->ring);
    }
    ring_release(target);
}
