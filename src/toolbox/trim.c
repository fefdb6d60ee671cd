#include "trim.h"

#include "modular.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/toolbox/toolbox.h"

static const long long CHEAP_NANOSECONDS = 2000000000;

/* A generator stays if any of the primes needs it, so one good prime among them is enough. */
static bool select_rational(bool *needed, const ideal *a, const options *how,
                            const modular_job *job)
{
    prime_source primes;
    prime_source_init(&primes, a, 1, how->seed);
    bool done = true;
    for (int left = primes_to_confirm(ideal_bits(a), how); done && left > 0; left--) {
        ideal reduced;
        ideal_init_modulo(&reduced, a, prime_source_next(&primes));
        done = modular_select(needed, &reduced, job);
        ideal_clear(&reduced);
    }
    prime_source_clear(&primes);
    return done;
}

/* Leaves `a` as it was on failure. */
static bool trim(ideal *a, const options *how, const modular_job *job)
{
    if (!ideal_require_exact(a, "finding minimal generators", job->why) ||
        !ideal_require_bounded(a, job->why)) {
        return false;
    }
    bool *needed = memory_new(a->count, sizeof(bool));
    const bool done = a->ring->kind == RING_PRIME ? modular_select(needed, a, job)
                                                  : select_rational(needed, a, how, job);
    if (done) {
        ideal_keep(a, needed);
    }
    memory_free(needed);
    return done;
}

bool ideal_trim(ideal *out, const ideal *a, const options *how, fault *why)
{
    ideal_init_copy(out, a);
    return trim(out, how, &(modular_job){.seed = how->seed, .why = why});
}

void trim_if_cheap(ideal *a, const options *how)
{
    ideal_drop_zeros(a);
    if (a->count > 1) {
        atomic_llong fuel = CHEAP_NANOSECONDS;
        fault gave_up;
        (void)trim(a, how, &(modular_job){.seed = how->seed, .fuel = &fuel, .why = &gave_up});
    }
}
