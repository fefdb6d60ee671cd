/* The CSM class of a hypersurface X, reduced or not, with singular scheme Y:
 *
 *     csm(X) = c(T) (X + sum over i of (-1)^i s_i / (1 + X)^i) / (1 + X),
 *
 * where s_i is the part of codimension i of the Segre class of Y. */
#include "csm_routes.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/ring/toric.h"
#include "segrecalc/segre/segre.h"

#include <string.h>

enum { MOST_UNEQUAL_GENERATORS = 5 };

/* Euler's relation makes f itself needless, unless the characteristic divides all its degrees. */
static void singular_scheme(ideal *out, const poly *f, const long *degrees, ring *r)
{
    ideal_init(out, r);
    for (int v = 0; v < r->variables; v++) {
        poly_derivative(ideal_add(out), f, v, r);
    }
    bool needless = false;
    for (int b = 0; b < ambient_rank(r); b++) {
        const uint64_t degree = (uint64_t)FLINT_ABS(degrees[b]);
        needless = needless || (r->characteristic == 0 ? degree : degree % r->characteristic) != 0;
    }
    if (!needless) {
        ideal_add_copy(out, f);
    }
}

static void apply_formula(chow_class *csm, const chow_class *singular, const long *degrees)
{
    chow_class bundle;
    chow_class other;
    chow_init_like(&bundle, csm);
    chow_init_like(&other, csm);
    chow_set_linear(&bundle, 1, degrees);
    chow_dual(csm, singular);
    chow_twist(csm, csm, &bundle);
    chow_set_linear(&other, 0, degrees);
    chow_add(csm, csm, &other);
    chow_div(csm, csm, &bundle);
    chow_set_tangent(&other);
    chow_mul(csm, csm, &other);
    chow_clear(&bundle);
    chow_clear(&other);
}

bool csm_of_hypersurface(chow_class *csm, chow_class *singular, const poly *f, ring *r, memo *facts,
                         const options *how, fault *why)
{
    long *degrees = memory_new((size_t)ambient_rank(r), sizeof(long));
    (r->toric != NULL ? poly_toric_degree : poly_multidegree)(degrees, f, r);
    ideal y;
    singular_scheme(&y, f, degrees, r);
    const bool ok = scheme_segre(singular, &(scheme){.ideal = &y, .facts = facts}, how, why);
    if (ok) {
        apply_formula(csm, singular, degrees);
    }
    ideal_clear(&y);
    memory_free(degrees);
    return ok;
}

/* Adds or subtracts the hypersurface of the product of the generators in a subset. */
static bool add_union(chow_class *csm, const ideal *a, unsigned subset, const options *how,
                      fault *why)
{
    poly product;
    poly_init(&product, a->ring);
    poly_set_si(&product, 1, a->ring);
    for (size_t i = 0; i < a->count; i++) {
        if ((subset >> i & 1) != 0) {
            poly_mul(&product, &product, &a->generators[i], a->ring);
        }
    }
    chow_class term;
    chow_class singular;
    chow_init_like(&term, csm);
    chow_init_like(&singular, csm);
    const bool ok = poly_is_constant(&product, a->ring) ||
                    csm_of_hypersurface(&term, &singular, &product, a->ring, NULL, how, why);
    (__builtin_parity(subset) ? chow_add : chow_sub)(csm, csm, &term);
    chow_clear(&term);
    chow_clear(&singular);
    poly_clear(&product, a->ring);
    return ok;
}

bool csm_by_unions(chow_class *csm, const ideal *a, const options *how, fault *why)
{
    (a->count == 0 ? chow_set_tangent : chow_zero)(csm);
    const unsigned subsets = (1U << a->count) - 1;
    const options each = options_share(how, subsets);
    bool ok = true;
    for (unsigned subset = 1; ok && subset <= subsets; subset++) {
        progress_report(PROGRESS_TASK, "hypersurface %u of %u", subset, subsets);
        ok = add_union(csm, a, subset, &each, why);
    }
    return ok;
}

static bool include_and_exclude(chow_class *csm, const ideal *a, const options *how, fault *why)
{
    if (a->count > MOST_UNEQUAL_GENERATORS) {
        return fault_set(why, FAULT_INPUT,
                         "the numeric engine takes at most %d generators of unequal degrees here, "
                         "and there are %zu; "
                         "more need exact coefficients and the exact engine. If the scheme is "
                         "known to be smooth, use chern, or euler with 'assume smooth'",
                         MOST_UNEQUAL_GENERATORS, a->count);
    }
    return csm_by_unions(csm, a, how, why);
}

/* Initialises `out` with the sum of y_i f_i, in a ring with one more block for the y_i. */
static void universal_combination(ideal *out, const ideal *a)
{
    const ring *r = a->ring;
    int *numbers = memory_new((size_t)r->variables + 1, sizeof(int));
    for (int b = 0; b <= r->blocks; b++) {
        numbers[b] = b < r->blocks ? ring_block_size(r, b) : (int)a->count;
    }
    ring *wide = ring_new_numbered(r->kind, r->characteristic, numbers, r->blocks + 1);
    for (int v = 0; v < r->variables; v++) {
        numbers[v] = v;
    }
    ideal terms;
    ideal_init_map(&terms, wide, a, numbers);
    ideal_init(out, wide);
    poly *sum = ideal_add(out);
    for (size_t i = 0; i < a->count; i++) {
        poly_set_variable(sum, r->variables + (int)i, wide);
        poly_mul(&terms.generators[i], &terms.generators[i], sum, wide);
    }
    poly_sum(sum, terms.generators, terms.count, wide);
    ideal_clear(&terms);
    ring_release(wide);
    memory_free(numbers);
}

/* For r + 1 generators of one degree, the fibres of that hypersurface are P^r over Z and P^(r-1)
 * elsewhere. So its class pushes forward to csm(Z) + r c(T). */
static bool by_one_hypersurface(chow_class *csm, const ideal *a, const options *how, fault *why)
{
    ideal w;
    universal_combination(&w, a);
    chow_class above;
    chow_class singular;
    chow_init(&above, w.ring);
    chow_init(&singular, w.ring);
    const bool ok = csm_of_hypersurface(&above, &singular, w.generators, w.ring, NULL, how, why);
    const fmpz *pushed = above.coefficients + above.size - csm->size;
    chow_set_tangent(csm);
    for (size_t i = 0; i < csm->size; i++) {
        fmpz_mul_si(csm->coefficients + i, csm->coefficients + i, 1 - (long)a->count);
        fmpz_add(csm->coefficients + i, csm->coefficients + i, pushed + i);
    }
    chow_clear(&above);
    chow_clear(&singular);
    ideal_clear(&w);
    return ok;
}

static bool has_one_degree(const ideal *a)
{
    const size_t blocks = (size_t)a->ring->blocks;
    long *degrees = memory_new(2 * blocks, sizeof(long));
    ideal_multidegree(degrees, a);
    bool same = true;
    for (size_t i = 0; same && i < a->count; i++) {
        poly_multidegree(degrees + blocks, &a->generators[i], a->ring);
        same = memcmp(degrees, degrees + blocks, blocks * sizeof(long)) == 0;
    }
    memory_free(degrees);
    return same;
}

bool csm_by_hypersurfaces(chow_class *csm, const scheme *z, const options *how, fault *why)
{
    ideal a;
    ideal_init_copy(&a, z->ideal);
    ideal_drop_zeros(&a);
    const bool ok = a.count > 1 && has_one_degree(&a) ? by_one_hypersurface(csm, &a, how, why)
                                                      : include_and_exclude(csm, &a, how, why);
    ideal_clear(&a);
    return ok;
}
