#include "segrecalc/count/dimension.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/chow/slice.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

#include <flint/fmpz_vec.h>
#include <limits.h>

enum { FIRST_FUEL = 2000000, FUEL_GROWTH = 4, WORK_PER_TERM = 30 };
enum { LABEL = 0x657874 };

/* In P^k the coefficient of H^c is the c-th number of an answer. */

/* One Groebner basis, in P^k or in a linear subspace, with so much work. */
static bool measure_projective(fmpz *answer, const flat_system *generators, const field *k,
                               double work, trial *draw, fault *why)
{
    int krull = 0;
    fmpz_t degree;
    fmpz_init(degree);
    budget limit;
    budget_open(&limit, work);
    const bool ok = measure_size(&krull, degree, generators, k,
                                 (f4_options){.seed = rng_next(&draw->random)}, why);
    budget_close(&limit);
    if (ok && krull > 0) {
        fmpz_set(answer + generators->variables - krull, degree);
    }
    fmpz_clear(degree);
    return ok;
}

static bool measure_whole(fmpz *answer, const flat_system *generators, double work, trial *draw,
                          fault *why)
{
    field prime_field;
    field_init_prime(&prime_field, draw->k.mod.n);
    return measure_projective(answer, generators, &prime_field, work, draw, why);
}

static bool measure_slice(fmpz *answer, const flat_system *generators, int dimension, double work,
                          trial *draw, fault *why)
{
    int least = 0;
    int largest = 0;
    flat_degree_range(&least, &largest, generators);
    double terms = (double)generators->count;
    for (int i = 1; i <= dimension; i++) {
        terms *= (double)(largest + i) / i;
    }
    if (terms * WORK_PER_TERM > work) {
        return false;
    }
    slice cut;
    slice_init_projective(&cut, generators->variables, dimension, &draw->k, &draw->random);
    flat_system restricted;
    slice_restrict(&restricted, generators, &cut);
    const bool ok = measure_projective(answer, &restricted, &draw->k, work, draw, why);
    flat_system_clear(&restricted);
    slice_clear(&cut);
    return ok;
}

/* r forms that miss a P^(r-1) are a complete intersection. */
static void set_complete_intersection(fmpz *answer, const flat_system *generators)
{
    if (generators->count >= (size_t)generators->variables) {
        return;
    }
    fmpz *degree = answer + generators->count;
    fmpz_one(degree);
    for (size_t i = 0; i < generators->count; i++) {
        fmpz_mul_si(degree, degree, flat_degree(&generators->polys[i], 0, generators->variables));
    }
}

/* Sparse input has a small Groebner basis; dense input of low codimension has small slices. The two
 * take turns, with ever more work allowed. */
static trial_outcome race_whole_and_slices(fmpz *answer, const flat_system *generators, trial *draw,
                                           fault *why)
{
    const int ambient = generators->variables - 1;
    const int last_miss = (int)FLINT_MIN(generators->count, (size_t)ambient + 1) - 1;
    int dimension = FLINT_MIN(1, last_miss);
    for (long long work = FIRST_FUEL; work < LLONG_MAX / FUEL_GROWTH && budget_charge(0, why);
         work *= FUEL_GROWTH) {
        while (dimension < ambient &&
               measure_slice(answer, generators, dimension, (double)work, draw, why)) {
            if (!_fmpz_vec_is_zero(answer, generators->variables)) {
                return TRIAL_LIKELY;
            }
            if (dimension == last_miss) {
                set_complete_intersection(answer, generators);
                return TRIAL_PROVED;
            }
            dimension = FLINT_MIN(dimension + 1 + dimension / 4, last_miss);
        }
        if (measure_whole(answer, generators, FUEL_GROWTH * (double)work, draw, why)) {
            return TRIAL_PROVED;
        }
    }
    return TRIAL_FAILED;
}

/* Modulo a prime the codimension can only fall, and it is never above the number of generators. So
 * an empty scheme or a complete intersection is one over QQ too. */
static trial_outcome lift_outcome(trial_outcome outcome, const fmpz *answer,
                                  const flat_system *generators)
{
    const size_t c = generators->count;
    const bool lifts = _fmpz_vec_is_zero(answer, generators->variables) ||
                       (c < (size_t)generators->variables && !fmpz_is_zero(answer + c));
    return outcome == TRIAL_PROVED && lifts ? TRIAL_CERTAIN : outcome;
}

static trial_outcome try_at_once(fmpz *answer, trial *draw, const void *data, fault *why)
{
    flat_system generators;
    ideal_to_flat(&generators, data, draw->k.mod.n);
    const bool ok = measure_whole(answer, &generators, FIRST_FUEL, draw, why);
    const trial_outcome outcome =
        lift_outcome(ok ? TRIAL_PROVED : TRIAL_UNLUCKY, answer, &generators);
    flat_system_clear(&generators);
    return outcome;
}

static trial_outcome try_racing(fmpz *answer, trial *draw, const void *data, fault *why)
{
    flat_system generators;
    ideal_to_flat(&generators, data, draw->k.mod.n);
    const trial_outcome outcome =
        lift_outcome(race_whole_and_slices(answer, &generators, draw, why), answer, &generators);
    flat_system_clear(&generators);
    return outcome;
}

/* Z in a random affine chart of a product of linear subspaces of these dimensions. */
static bool measure_chart(int *dimension, fmpz_t points, const ideal *a, const int *shape,
                          trial *draw, fault *why)
{
    slice cut;
    slice_init(&cut, a->ring, shape, -1, &draw->k, &draw->random);
    flat_system generators;
    flat_system restricted;
    ideal_to_flat(&generators, a, draw->k.mod.n);
    slice_restrict(&restricted, &generators, &cut);
    const bool ok = measure_size(dimension, points, &restricted, &draw->k,
                                 (f4_options){.seed = rng_next(&draw->random)}, why);
    flat_system_clear(&restricted);
    flat_system_clear(&generators);
    slice_clear(&cut);
    return ok;
}

/* The class of the components of least codimension, found on ever larger slices. */
static trial_outcome find_fundamental_class(chow_class *cycle, const ideal *a, trial *draw,
                                            fault *why)
{
    int *shape = memory_new((size_t)cycle->factors, sizeof(int));
    trial_outcome outcome = TRIAL_LIKELY;
    for (int c = 0; c <= chow_ambient_dimension(cycle) && chow_is_zero(cycle); c++) {
        for (size_t i = 0; i < cycle->size && outcome == TRIAL_LIKELY; i++) {
            int dimension = 0;
            if (chow_monomial(shape, cycle, i) == c &&
                !measure_chart(&dimension, cycle->coefficients + i, a, shape, draw, why)) {
                outcome = TRIAL_FAILED;
            } else if (dimension > 0) {
                outcome = TRIAL_UNLUCKY;
            }
        }
    }
    memory_free(shape);
    return outcome;
}

static trial_outcome try_on_charts(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const ideal *a = data;
    chow_class cycle;
    chow_init(&cycle, a->ring);
    const trial_outcome outcome = find_fundamental_class(&cycle, a, draw, why);
    _fmpz_vec_set(answer, cycle.coefficients, (slong)cycle.size);
    chow_clear(&cycle);
    return outcome;
}

static bool decide(chow_class *cycle, const ideal *a, const options *how, fault *why)
{
    progress_report(PROGRESS_STAGE, "dimension");
    question asked = {.ideal = a,
                      .label = LABEL,
                      .length = cycle->size,
                      .unlucky_degree = trials_structure_degree(a),
                      .run = try_on_charts,
                      .data = a};
    if (!ambient_is_projective_space(a->ring)) {
        return trials_decide(cycle->coefficients, &asked, how, why);
    }
    const options half = options_share(how, 2);
    question quick = asked;
    quick.run = try_at_once;
    quick.proving_size = 2;
    quick.patience = 1;
    asked.run = try_racing;
    return trials_decide(cycle->coefficients, &quick, &half, why) ||
           trials_decide(cycle->coefficients, &asked, &half, why);
}

bool fundamental_class(chow_class *cycle, const scheme *z, const options *how, fault *why)
{
    const fact_key key = fact_key_for("fundamental class", 0, z, how);
    if (chow_recall(cycle, z->facts, key.text)) {
        return true;
    }
    const bool ok = decide(cycle, z->ideal, how, why);
    if (ok) {
        chow_remember(z->facts, key.text, cycle);
    }
    return ok;
}

bool dimension_and_degree(int *dimension, fmpz_t degree, const scheme *z, const options *how,
                          fault *why)
{
    chow_class cycle;
    chow_init(&cycle, z->ideal->ring);
    const bool ok = fundamental_class(&cycle, z, how, why);
    *dimension = chow_ambient_dimension(&cycle) - chow_codimension(&cycle);
    if (degree != NULL) {
        ambient_degree(degree, &cycle);
    }
    chow_clear(&cycle);
    return ok;
}
