#include "segrecalc/ring/toric.h"
#include "segrecalc/toolbox/varieties.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/ring/subsets.h"

enum { LARGEST_COEFFICIENT = 999999 };

static long draw_coefficient(long bound, rng *random, const ring *r)
{
    if (r->kind == RING_PRIME && (uint64_t)bound >= r->characteristic / 2) {
        return (long)rng_below(random, r->characteristic);
    }
    return (long)rng_below(random, 2 * (uint64_t)bound + 1) - bound;
}

/* Counts through the monomials of each block, as an odometer does. */
static bool next_multihomogeneous(ulong *exponents, const ring *r)
{
    for (int b = r->blocks - 1; b >= 0; b--) {
        if (monomial_next(exponents + r->block_start[b], ring_block_size(r, b))) {
            return true;
        }
    }
    return false;
}

void poly_random_small(poly *out, const long *degrees, long bound, rng *random, const ring *r)
{
    ulong *exponents = memory_new((size_t)r->variables, sizeof(ulong));
    for (int b = 0; b < r->blocks; b++) {
        exponents[r->block_start[b]] = (ulong)degrees[b];
    }
    poly_set_si(out, 0, r);
    do {
        const long coefficient = draw_coefficient(bound, random, r);
        if (coefficient != 0) {
            poly_push_term(out, coefficient, exponents, r);
        }
    } while (next_multihomogeneous(exponents, r));
    poly_sort_terms(out, r);
    memory_free(exponents);
}

static bool draw_toric_form(poly *out, const long *degrees, long bound, rng *random, const ring *r,
                            fault *why)
{
    monomial_list all;
    const bool ok = toric_monomials(&all, r->toric, degrees, why);
    poly_set_si(out, 0, r);
    while (ok && poly_is_zero(out, r)) {
        for (size_t i = 0; i < all.count; i++) {
            const long coefficient = draw_coefficient(bound, random, r);
            if (coefficient != 0) {
                poly_push_term(out, coefficient, all.exponents + i * (size_t)r->variables, r);
            }
        }
        poly_sort_terms(out, r);
    }
    memory_free(all.exponents);
    return ok;
}

bool poly_random_form(poly *out, const long *degrees, rng *random, const ring *r, fault *why)
{
    const long bound = r->kind == RING_PRIME ? (long)r->characteristic : LARGEST_COEFFICIENT;
    if (r->toric != NULL) {
        return draw_toric_form(out, degrees, bound, random, r, why);
    }
    for (int b = 0; b < r->blocks; b++) {
        if (degrees[b] < 0) {
            return fault_set(why, FAULT_INPUT, "a form cannot have the negative degree %ld",
                             degrees[b]);
        }
    }
    if (!bulk_check(bulk_of_form(degrees, r), 1, "this random form", r, why)) {
        return false;
    }
    do {
        poly_random_small(out, degrees, bound, random, r);
    } while (poly_is_zero(out, r));
    return true;
}
