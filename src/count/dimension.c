#include "segrecalc/count/dimension.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/count/slice.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/measure.h"

#include <limits.h>

enum { DIMENSION, DEGREE, ANSWER_LENGTH };
enum { FIRST_FUEL = 2000000, FUEL_GROWTH = 4, WORK_PER_TERM = 30 };
enum { LABEL = 0x657874 };

/* One Groebner basis in P^k, or in a linear subspace of that codimension. */
static bool measure_projective(fmpz *answer, const flat_system *generators, int codimension,
                               const field *k, f4_options how, fault *why)
{
    int krull = 0;
    if (!measure_size(&krull, answer + DEGREE, generators, k, how, why)) {
        return false;
    }
    fmpz_set_si(answer + DIMENSION, krull > 0 ? krull - 1 + codimension : -1);
    if (krull <= 0) {
        fmpz_zero(answer + DEGREE);
    }
    return true;
}

static bool measure_whole(fmpz *answer, const flat_system *generators, long long work, trial *draw,
                          fault *why)
{
    field prime_field;
    field_init_prime(&prime_field, draw->k.mod.n);
    atomic_llong fuel = work;
    const f4_options how = {.seed = rng_next(&draw->random), .fuel = &fuel};
    return measure_projective(answer, generators, 0, &prime_field, how, why);
}

static bool measure_slice(fmpz *answer, const flat_system *generators, int dimension,
                          long long work, trial *draw, fault *why)
{
    int least = 0;
    int largest = 0;
    flat_degree_range(&least, &largest, generators);
    double terms = (double)generators->count;
    for (int i = 1; i <= dimension; i++) {
        terms *= (double)(largest + i) / i;
    }
    if (terms * WORK_PER_TERM > (double)work) {
        return false;
    }
    slice cut;
    slice_init_projective(&cut, generators->variables, dimension, &draw->k, &draw->random);
    flat_system restricted;
    slice_restrict(&restricted, generators, &cut);
    atomic_llong fuel = work;
    const f4_options how = {.seed = rng_next(&draw->random), .fuel = &fuel};
    const bool ok = measure_projective(answer, &restricted, generators->variables - 1 - dimension,
                                       &draw->k, how, why);
    flat_system_clear(&restricted);
    slice_clear(&cut);
    return ok;
}

/* r forms that miss a P^(r-1) are a complete intersection. */
static void set_complete_intersection(fmpz *answer, const flat_system *generators)
{
    fmpz_set_si(answer + DIMENSION, generators->variables - 1 - (long)generators->count);
    fmpz_one(answer + DEGREE);
    for (size_t i = 0; i < generators->count; i++) {
        fmpz_mul_si(answer + DEGREE, answer + DEGREE,
                    flat_degree(&generators->polys[i], 0, generators->variables));
    }
    if (fmpz_is_zero(answer + DEGREE)) {
        fmpz_set_si(answer + DIMENSION, -1);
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
               measure_slice(answer, generators, dimension, work, draw, why)) {
            if (fmpz_sgn(answer + DIMENSION) >= 0) {
                return TRIAL_LIKELY;
            }
            if (dimension == last_miss) {
                set_complete_intersection(answer, generators);
                return TRIAL_PROVED;
            }
            dimension = FLINT_MIN(dimension + 1 + dimension / 4, last_miss);
        }
        if (measure_whole(answer, generators, FUEL_GROWTH * work, draw, why)) {
            return TRIAL_PROVED;
        }
    }
    return TRIAL_FAILED;
}

static trial_outcome try_at_once(fmpz *answer, trial *draw, const void *data, fault *why)
{
    flat_system generators;
    ideal_to_flat(&generators, data, draw->k.mod.n);
    const bool ok = measure_whole(answer, &generators, FIRST_FUEL, draw, why);
    flat_system_clear(&generators);
    return ok ? TRIAL_PROVED : TRIAL_UNLUCKY;
}

static trial_outcome try_racing(fmpz *answer, trial *draw, const void *data, fault *why)
{
    flat_system generators;
    ideal_to_flat(&generators, data, draw->k.mod.n);
    const trial_outcome outcome = race_whole_and_slices(answer, &generators, draw, why);
    flat_system_clear(&generators);
    return outcome;
}

/* Z in a random affine chart of a product of linear subspaces of these dimensions. */
static bool measure_chart(int *dimension, fmpz_t points, const ideal *a, const int *shape,
                          trial *draw, fault *why)
{
    slice cut;
    slice_init(&cut, a->ring->block_start, a->ring->blocks, shape, -1, &draw->k, &draw->random);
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

static trial_outcome try_in_product(fmpz *answer, trial *draw, const void *data, fault *why)
{
    const ideal *a = data;
    chow_class cycle;
    chow_init(&cycle, a->ring);
    const trial_outcome outcome = find_fundamental_class(&cycle, a, draw, why);
    fmpz_set_si(answer + DIMENSION, chow_ambient_dimension(&cycle) - chow_codimension(&cycle));
    ambient_degree(answer + DEGREE, &cycle);
    chow_clear(&cycle);
    return outcome;
}

static bool decide(fmpz *answer, const ideal *a, const options *how, fault *why)
{
    progress_report(PROGRESS_STAGE, "dimension");
    question asked = {.ideal = a,
                      .label = LABEL,
                      .length = ANSWER_LENGTH,
                      .unlucky_degree = trials_structure_degree(a),
                      .run = a->ring->blocks > 1 ? try_in_product : try_racing,
                      .data = a};
    if (a->ring->blocks == 1) {
        question quick = asked;
        quick.run = try_at_once;
        quick.proving_size = 2;
        quick.patience = 1;
        if (trials_decide(answer, &quick, how, why)) {
            return true;
        }
    }
    return trials_decide(answer, &asked, how, why);
}

bool dimension_and_degree(int *dimension, fmpz_t degree, const scheme *z, const options *how,
                          fault *why)
{
    /* The two numbers are kept as a class on a line. */
    chow_class answer;
    chow_init_product(&answer, (int[]){ANSWER_LENGTH - 1}, 1);
    const fact_key key = fact_key_for("extent", 0, z, how);
    bool ok = chow_recall(&answer, z->facts, key.text);
    if (!ok && decide(answer.coefficients, z->ideal, how, why)) {
        chow_remember(z->facts, key.text, &answer);
        ok = true;
    }
    *dimension = (int)fmpz_get_si(answer.coefficients + DIMENSION);
    if (degree != NULL) {
        fmpz_set(degree, answer.coefficients + DEGREE);
    }
    chow_clear(&answer);
    return ok;
}
