/* The locus is where the cokernel of the vectors has a large rank. One draw loses a given point
 * with a chance below 1 / (q - 1). The union of several over the prime field costs less than one
 * over an extension that is large enough. */
#include "segrecalc/smooth/degeneracy.h"

#include "rank_locus.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/toolbox/toolbox.h"

#include <math.h>

enum { LABEL = 0x646567, LEAST_FIELD_SIZE = 100 };

/* The locus is defined over ZZ/p, so each digit of a form that vanishes on it does too. */
static void add_digits(flat_system *out, const flat_poly *f, const field *k)
{
    for (int digit = 0; digit < k->degree; digit++) {
        flat_poly *part = flat_system_add(out);
        flat_add_scaled(part, f, 1, out->variables, 0, -1, k);
        for (size_t t = 0; k->degree > 1 && t < part->length; t++) {
            part->coefficients[t] >>= digit * k->digit_bits;
            part->coefficients[t] &= ((element)1 << k->digit_bits) - 1;
        }
    }
}

/* Shrinks the zeros of `locus` to those where the module has at least this rank. */
static bool shrink(flat_system *locus, bool *empty, const presentation *module, int rank,
                   const ring *r, trial *draw, fault *why)
{
    equivariant_scheme z = {.ring = r, .draw = draw, .elements_seed = rng_next(&draw->random)};
    slice chart;
    if (!ambient_is_projective_space(r)) {
        slice_init_chart(&chart, r, &draw->k, &draw->random);
        z.chart = &chart;
    }
    const bool ok = rank_locus_shrink(locus, empty, module, rank, &z, why);
    if (z.chart != NULL) {
        slice_clear(&chart);
    }
    return ok;
}

static bool draw_locus(ideal *out, const ideal *a, const presentation *module, int rank,
                       trial *draw, fault *why)
{
    flat_system locus;
    flat_system digits;
    flat_system collected;
    ideal_to_flat(&locus, a, draw->k.mod.n);
    bool empty = false;
    bool ok = shrink(&locus, &empty, module, rank, a->ring, draw, why);
    flat_system_init(&digits, locus.variables);
    if (empty) {
        flat_poly_add_term(flat_system_add(&digits), 1, locus.variables);
    }
    for (size_t i = 0; ok && i < locus.count; i++) {
        add_digits(&digits, &locus.polys[i], &draw->k);
    }
    field prime;
    field_init_prime(&prime, draw->k.mod.n);
    const f4_options how = {.seed = rng_next(&draw->random)};
    ok = f4_groebner(&collected, &digits, &prime, &how, why) && ok;
    ideal_init_flat(out, &collected, a->ring);
    flat_system_clear(&collected);
    flat_system_clear(&digits);
    flat_system_clear(&locus);
    return ok;
}

/* Appends another draw's zeros to those of `out`, which they mostly are already. */
static bool unite(ideal *out, const ideal *more, const options *how, fault *why)
{
    bool same = out->count == more->count;
    for (size_t i = 0; same && i < out->count; i++) {
        same = poly_equal(&out->generators[i], &more->generators[i], out->ring);
    }
    if (same) {
        return true;
    }
    ideal before = *out;
    const bool ok = ideal_intersect(out, (ideal[]){before, *more}, 2, how, why);
    ideal_clear(&before);
    return ok;
}

static trial start_draws(const ring *r, const prime_run *run)
{
    trial draw = {.random = rng_stream(run->how.seed, LABEL + (uint64_t)run->steps)};
    field_init_at_least(&draw.k, r->characteristic, LEAST_FIELD_SIZE);
    return draw;
}

/* In a product a point may also be lost at the boundary of a random chart. */
static bool find_locus(ideal *out, const ideal *a, const presentation *module, int rank,
                       double most, prime_run *run)
{
    const options how = prime_run_step(run);
    trial draw = start_draws(a->ring, run);
    const int ways = ambient_is_projective_space(a->ring) ? 1 : 1 + a->ring->blocks;
    const double each = ways / (field_size(&draw.k) - 1);
    const int draws = (int)ceil(log(how.risk / (most + 2)) / log(fmin(each, 0.5)));
    record_doubt(CERTAINTY_PROBABLE);
    bool ok = draw_locus(out, a, module, a->ring->variables - rank + 1, &draw, run->why);
    for (int i = 1; ok && i < draws; i++) {
        ideal more;
        ok = draw_locus(&more, a, module, a->ring->variables - rank + 1, &draw, run->why) &&
             unite(out, &more, &how, run->why);
        ideal_clear(&more);
    }
    return ok;
}

bool degeneracy_of_vectors(ideal *out, const ideal *a, const flat_system *vectors, int rank,
                           double most, prime_run *run)
{
    const int n = a->ring->variables;
    const presentation module = {n, memory_new((size_t)n, sizeof(int)), *vectors};
    const bool ok = find_locus(out, a, &module, rank, most, run);
    memory_free(module.degrees);
    return ok;
}

static void differentials(presentation *module, const ideal *a)
{
    field k;
    flat_system equations;
    field_init_prime(&k, a->ring->characteristic);
    ideal_to_flat(&equations, a, k.mod.n);
    presentation_of_differentials(module, &equations, &k);
    flat_system_clear(&equations);
}

bool degeneracy_of_jacobian(ideal *out, const ideal *a, int rank, double most, prime_run *run)
{
    presentation module;
    differentials(&module, a);
    const bool ok = find_locus(out, a, &module, rank, most, run);
    presentation_clear(&module);
    return ok;
}

/* In a small field one hyperplane may well pass through an isolated point, so more are tried. */
bool degeneracy_may_be_finite(const ideal *a, int rank, prime_run *run)
{
    const ring *r = a->ring;
    trial draw = start_draws(r, run);
    presentation module;
    differentials(&module, a);
    int *degrees = memory_new((size_t)r->blocks, sizeof(int));
    for (int b = 0; b < r->blocks; b++) {
        degrees[b] = 1;
    }
    bool ok = true;
    bool empty = false;
    for (int left = field_size(&draw.k) < 1e6 ? 3 : 1; ok && !empty && left > 0; left--) {
        flat_system locus;
        ideal_to_flat(&locus, a, r->characteristic);
        *flat_system_add(&locus) =
            flat_random_form(degrees, r->block_start, r->blocks, &draw.k, &draw.random);
        ok = shrink(&locus, &empty, &module, r->variables - rank + 1, r, &draw, run->why);
        flat_system_clear(&locus);
    }
    memory_free(degrees);
    presentation_clear(&module);
    return ok && empty;
}
