#include "segrecalc/ring/factor.h"

#include <flint/fmpq_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>

static bool split_modular(ideal *factors, const poly *f)
{
    const nmod_mpoly_ctx_struct *context = factors->ring->modular;
    nmod_mpoly_factor_t found;
    nmod_mpoly_factor_init(found, context);
    const bool done = nmod_mpoly_factor(found, f->modular, context);
    for (slong i = 0; done && i < found->num; i++) {
        nmod_mpoly_swap(ideal_add(factors)->modular, &found->poly[i], context);
    }
    nmod_mpoly_factor_clear(found, context);
    return done;
}

static bool split_rational(ideal *factors, const poly *f)
{
    const fmpq_mpoly_ctx_struct *context = factors->ring->rational;
    fmpq_mpoly_factor_t found;
    fmpq_mpoly_factor_init(found, context);
    const bool done = fmpq_mpoly_factor(found, f->real, context);
    for (slong i = 0; done && i < found->num; i++) {
        fmpq_mpoly_swap(ideal_add(factors)->real, &found->poly[i], context);
    }
    fmpq_mpoly_factor_clear(found, context);
    return done;
}

/* Before version 3.5, FLINT aborts on some polynomials. It lets us jump out instead, which loses
 * its scratch memory; but factoring is done in a worker, whose life is short. */
static _Thread_local jmp_buf *escape;

__attribute__((noreturn)) static void leave_flint(void)
{
    if (escape != NULL) {
        longjmp(*escape, 1);
    }
    abort();
}

static void catch_aborts(void)
{
    flint_set_abort(leave_flint);
}

typedef enum { SPLIT_DONE, SPLIT_TOO_LARGE, SPLIT_ABORTED } split_outcome;

static split_outcome split(ideal *factors, const poly *f)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, catch_aborts);
    jmp_buf here;
    if (setjmp(here) != 0) {
        escape = NULL;
        return SPLIT_ABORTED;
    }
    escape = &here;
    const bool done =
        (factors->ring->kind == RING_PRIME ? split_modular : split_rational)(factors, f);
    escape = NULL;
    return done ? SPLIT_DONE : SPLIT_TOO_LARGE;
}

bool poly_factors(ideal *factors, const poly *f, ring *r, fault *why)
{
    ideal_init(factors, r);
    if (!ideal_require_exact(factors, "factoring", why)) {
        return false;
    }
    const split_outcome outcome = split(factors, f);
    if (outcome == SPLIT_ABORTED) {
        return fault_set(why, FAULT_INPUT,
                         "FLINT " FLINT_VERSION
                         " failed in factoring a polynomial, as versions before "
                         "3.5 can; build segrecalc with a newer FLINT, or change coordinates");
    }
    if (outcome == SPLIT_TOO_LARGE) {
        return fault_set(why, FAULT_LIMIT,
                         "a polynomial is past the limit of what can be factored");
    }
    for (size_t i = 0; i < factors->count; i++) {
        poly_normalise(&factors->generators[i], &factors->generators[i], r);
    }
    return true;
}
