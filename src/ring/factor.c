#include "segrecalc/ring/factor.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/substitute.h"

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

/* Puts x_i + c * x_j^power for x_i in each generator. */
static bool shear(ideal *a, int i, int j, int power, long c)
{
    ring *r = a->ring;
    ideal images;
    ideal moved;
    fault unused;
    ideal_init_variables(&images, r);
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    exponents[j] = (ulong)power;
    poly_push_term(&images.generators[i], c, exponents, r);
    poly_sort_terms(&images.generators[i], r);
    memory_free(exponents);
    const bool ok = ideal_substitute(&moved, a, &images, &unused);
    ideal_swap(a, &moved);
    ideal_clear(&moved);
    ideal_clear(&images);
    return ok;
}

/* The aborts come from special position, so the polynomial is moved by automorphisms until one
 * attempt succeeds. Over a small field it may be invariant under all the linear ones. */
static bool split_moved(ideal *factors, const poly *f)
{
    enum { EACH_POWER = 3, ATTEMPTS = 2 * EACH_POWER };
    ring *r = factors->ring;
    long *degrees = memory_new((size_t)r->variables, sizeof(long));
    int *used = memory_new((size_t)r->variables, sizeof(int));
    int count = 0;
    poly_degrees(degrees, f, r);
    for (int v = 0; v < r->variables; v++) {
        used[count] = v;
        count += degrees[v] > 0;
    }
    bool found = false;
    for (int attempt = 0; count > 1 && !found && attempt < ATTEMPTS; attempt++) {
        const int i = used[attempt % count];
        const int j = used[(attempt + 1) % count];
        const int power = 1 + attempt / EACH_POWER;
        ideal moved;
        ideal pieces;
        ideal_init(&moved, r);
        ideal_init(&pieces, r);
        ideal_add_copy(&moved, f);
        found = shear(&moved, i, j, power, 1) && split(&pieces, moved.generators) == SPLIT_DONE &&
                shear(&pieces, i, j, power, -1);
        if (found) {
            ideal_swap(factors, &pieces);
        }
        ideal_clear(&pieces);
        ideal_clear(&moved);
    }
    memory_free(used);
    memory_free(degrees);
    return found;
}

bool poly_factors(ideal *factors, const poly *f, ring *r, fault *why)
{
    ideal_init(factors, r);
    if (!ideal_require_exact(factors, "factoring", why)) {
        return false;
    }
    const split_outcome outcome = split(factors, f);
    if (outcome == SPLIT_ABORTED && !split_moved(factors, f)) {
        return fault_set(why, FAULT_INPUT,
                         "FLINT " FLINT_VERSION
                         " failed in factoring a polynomial, as versions before "
                         "3.5 can; build segrecalc with a newer FLINT");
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
