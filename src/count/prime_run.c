#include "segrecalc/count/prime_run.h"

#include "segrecalc/count/trials.h"
#include "segrecalc/toolbox/lift.h"

#include <flint/fmpz_vec.h>
#include <math.h>

enum { LABEL = 0x6d6f64, PAIRS_OF_RUNS = 6 };

typedef struct {
    const ideal *ideal;
    prime_method method;
    const void *data;
    options how;
} rational_task;

options prime_run_step(prime_run *run)
{
    run->steps++;
    return options_share(&run->how, run->steps * (run->steps + 1));
}

static trial_outcome run_modulo_prime(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const rational_task *task = data;
    prime_run run = {.how = task->how, .from_rationals = true, .data = task->data, .why = why};
    run.how.seed = rng_next(&draw->random);
    ideal reduced;
    ideal_init_modulo(&reduced, task->ideal, draw->k.mod.n);
    chow_class result;
    chow_init(&result, reduced.ring);
    const bool ok = task->method(&result, &reduced, &run);
    _fmpz_vec_set(answer, result.coefficients, (slong)result.size);
    chow_clear(&result);
    ideal_clear(&reduced);
    return ok ? TRIAL_PROVED : TRIAL_FAILED;
}

/* Two runs at least have to be wrong, of the first few, so each may take a much larger risk. */
bool prime_run_class(chow_class *out, const ideal *a, prime_method method, const void *data,
                     const options *how, fault *why)
{
    if (a->ring->kind == RING_PRIME) {
        return method(out, a, &(prime_run){.how = *how, .data = data, .why = why});
    }
    options primes = options_share(how, 2);
    primes.trials = FLINT_MAX(how->trials, 2);
    rational_task task = {.ideal = a, .method = method, .data = data, .how = *how};
    task.how.risk = sqrt(primes.risk / PAIRS_OF_RUNS);
    task.how.trials = 1;
    const question asked = {.ideal = a,
                            .label = LABEL,
                            .length = out->size,
                            .unlucky_degree = trials_structure_degree(a),
                            .proving_size = 1,
                            .run = run_modulo_prime,
                            .data = &task};
    return trials_decide(out->coefficients, &asked, &primes, why);
}
