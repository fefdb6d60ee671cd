#include "segrecalc/ring/factor.h"

#include <flint/fmpq_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>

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

bool poly_factors(ideal *factors, const poly *f, ring *r, fault *why)
{
    ideal_init(factors, r);
    if (!ideal_require_exact(factors, "factoring", why)) {
        return false;
    }
    if (!(r->kind == RING_PRIME ? split_modular : split_rational)(factors, f)) {
        return fault_set(why, FAULT_LIMIT,
                         "a polynomial is past the limit of what can be factored");
    }
    for (size_t i = 0; i < factors->count; i++) {
        poly_normalise(&factors->generators[i], &factors->generators[i], r);
    }
    return true;
}
