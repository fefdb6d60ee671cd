/* The numeric engine against the exact one, on seeded random ideals. */
#include "segrecalc/base/budget.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/base/rng.h"
#include "segrecalc/count/engines.h"
#include "segrecalc/csm/open.h"
#include "segrecalc/csm/polar.h"
#include "segrecalc/segre/segre.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { IDEALS = 40, VARIETIES = 8, FACTORS = 4, MAX_VARIABLES = 6 };

/* A few terms with small coefficients, in the variables of one block. Not zero. */
static void draw_factor(poly *f, int degree, const ring *r, rng *random)
{
    const int *block = &r->block_start[rng_below(random, (uint64_t)r->blocks)];
    const uint64_t terms = 1 + rng_below(random, 4);
    for (uint64_t i = 0; i < terms || poly_is_zero(f, r); i++) {
        ulong exponents[MAX_VARIABLES] = {0};
        for (int j = 0; j < degree; j++) {
            exponents[block[0] + (int)rng_below(random, (uint64_t)(block[1] - block[0]))]++;
        }
        poly_push_term(f, (long)rng_below(random, 11) - 5, exponents, r);
        poly_sort_terms(f, r);
    }
}

/* Products of a few factors, with repeats, and sums of two such: the schemes have multiple and
 * embedded components of several dimensions, and the degrees are mixed. */
static void draw_generator(poly *f, const ideal *factors, int longest, rng *random)
{
    const ring *r = factors->ring;
    poly products[2];
    long degrees[2][MAX_VARIABLES] = {{0}};
    const uint64_t length = 1 + rng_below(random, (uint64_t)longest);
    for (int i = 0; i < 2; i++) {
        poly_init(&products[i], r);
        poly_set_si(&products[i], 1 + i, r);
        for (uint64_t j = 0; j < length; j++) {
            poly_mul(&products[i], &products[i], &factors->generators[rng_below(random, FACTORS)],
                     r);
        }
        poly_multidegree(degrees[i], &products[i], r);
    }
    poly_set(f, &products[0], r);
    if (degrees[0][0] == degrees[1][0] && degrees[0][1] == degrees[1][1]) {
        poly_add(f, f, &products[1], r);
    }
    poly_clear(&products[0], r);
    poly_clear(&products[1], r);
}

static void draw_ideal(ideal *a, int longest, rng *random)
{
    ideal factors;
    ideal_init(&factors, a->ring);
    for (int i = 0; i < FACTORS; i++) {
        draw_factor(ideal_add(&factors), i == 0 ? 2 : 1, a->ring, random);
    }
    for (uint64_t count = 2 + rng_below(random, 4); count > 0; count--) {
        draw_generator(ideal_add(a), &factors, longest, random);
    }
    ideal_clear(&factors);
}

static void find_residuals(chow_class *residuals, const ideal *a, engine_choice engine,
                           uint64_t seed)
{
    options how = options_default();
    how.engine = engine;
    how.seed = seed;
    const scheme z = {.ideal = a, .facts = memo_new()};
    fault why;
    chow_init(residuals, a->ring);
    if (!scheme_residuals(residuals, &z, &how, &why)) {
        fail_msg("ideal %d: %s", (int)seed, why.message);
    }
    memo_free(z.facts);
}

static void compare_engines(const int *block_sizes, int blocks, int longest)
{
    ring *r = ring_new_numbered(RING_RATIONAL, 0, block_sizes, blocks);
    for (uint64_t seed = 0; seed < IDEALS; seed++) {
        rng random = rng_stream(seed, (uint64_t)r->variables);
        ideal a;
        ideal_init(&a, r);
        draw_ideal(&a, longest, &random);
        chow_class exact;
        chow_class numeric;
        find_residuals(&exact, &a, ENGINE_EXACT, seed);
        find_residuals(&numeric, &a, ENGINE_NUMERIC, seed);
        if (!chow_equal(&exact, &numeric)) {
            fail_msg("ideal %d: %s, but numerically %s", (int)seed, chow_text(&exact),
                     chow_text(&numeric));
        }
        chow_clear(&exact);
        chow_clear(&numeric);
        ideal_clear(&a);
    }
    ring_release(r);
}

static void engines_agree_in_the_plane(void **state)
{
    (void)state;
    compare_engines((int[]){3}, 1, 6);
}

static void engines_agree_in_space(void **state)
{
    (void)state;
    compare_engines((int[]){4}, 1, 4);
}

static void engines_agree_in_four_dimensions(void **state)
{
    (void)state;
    compare_engines((int[]){5}, 1, 2);
}

static void engines_agree_in_products(void **state)
{
    (void)state;
    compare_engines((int[]){2, 3}, 2, 3);
    compare_engines((int[]){2, 2}, 2, 4);
}

/* Up to five terms with small coefficients, so that special position is common. */
static void draw_sparse(poly *f, int degree, const ring *r, rng *random)
{
    const bool homogeneous = r->space == SPACE_PROJECTIVE;
    for (int i = 0; i < 5 || poly_is_constant(f, r); i++) {
        ulong exponents[MAX_VARIABLES] = {0};
        for (int j = homogeneous ? 0 : (int)rng_below(random, (uint64_t)degree + 1); j < degree;
             j++) {
            exponents[rng_below(random, (uint64_t)r->variables)]++;
        }
        poly_push_term(f, (long)rng_below(random, 7) - 3, exponents, r);
        poly_sort_terms(f, r);
    }
}

typedef bool (*integer_query)(fmpz_t out, const scheme *z, const options *how, fault *why);

static bool complement_euler(fmpz_t out, const scheme *z, const options *how, fault *why)
{
    ideal zero;
    ideal_init(&zero, z->ideal->ring);
    const ideal removed[] = {{zero.ring, 1, 1, z->ideal->generators},
                             {zero.ring, 1, 1, z->ideal->generators + 1}};
    const bool ok = open_euler(out, &(open_variety){{.ideal = &zero}, removed, 2}, how, why);
    ideal_clear(&zero);
    return ok;
}

/* What the exact engine refuses, such as a scheme that is not reduced, the numeric one must too. */
static void compare_counts(integer_query ask, space_kind space, int variables, size_t forms,
                           int degree)
{
    ring *plain = ring_new_numbered(RING_RATIONAL, 0, &variables, 1);
    ring *r = ring_new_in_space(plain, space);
    fmpz_t exact;
    fmpz_t numeric;
    fmpz_init(exact);
    fmpz_init(numeric);
    int numerical = 0;
    for (uint64_t seed = 0; seed < VARIETIES; seed++) {
        rng random = rng_stream(seed, forms);
        ideal a;
        ideal_init(&a, r);
        while (a.count < forms) {
            draw_sparse(ideal_add(&a), degree, r, &random);
        }
        options how = options_default();
        how.seed = seed;
        fault why;
        const bool answered = ask(exact, &(scheme){.ideal = &a}, &how, &why);
        how.engine = ENGINE_NUMERIC;
        record_reset();
        if (ask(numeric, &(scheme){.ideal = &a}, &how, &why) != answered) {
            fail_msg("variety %d: one engine refuses: %s", (int)seed, why.message);
        }
        if (answered && !fmpz_equal(exact, numeric)) {
            fail_msg("variety %d: %ld, but numerically %ld", (int)seed, fmpz_get_si(exact),
                     fmpz_get_si(numeric));
        }
        numerical += record_certainty() == CERTAINTY_NUMERICAL;
        ideal_clear(&a);
    }
    assert_true(2 * numerical > VARIETIES);
    fmpz_clear(exact);
    fmpz_clear(numeric);
    ring_release(r);
    ring_release(plain);
}

static void engines_agree_on_critical_points(void **state)
{
    (void)state;
    compare_counts(complement_euler, SPACE_TORUS, 3, 2, 2);
    compare_counts(likelihood_degree, SPACE_TORUS, 3, 1, 3);
    compare_counts(distance_degree, SPACE_AFFINE, 2, 1, 4);
    compare_counts(distance_degree, SPACE_AFFINE, 3, 2, 2);
    compare_counts(polar_ed_degree, SPACE_PROJECTIVE, 4, 1, 3);
}

/* Engines that need so much work, and do none. */
typedef struct {
    double exact_work, numeric_work; /* a negative amount is a refusal */
    engine_choice winner;
    bool advised, advised_meanwhile;
} mock_race;

static bool mock_exact(void *data, fault *why)
{
    mock_race *race = data;
    race->winner = ENGINE_EXACT;
    race->advised_meanwhile = race->advised;
    return budget_charge(race->exact_work, why);
}

static bool mock_numeric(void *data, fault *why)
{
    mock_race *race = data;
    race->winner = ENGINE_NUMERIC;
    return race->numeric_work < 0 ? fault_set(why, FAULT_INPUT, "unconfirmed")
                                  : budget_charge(race->numeric_work, why);
}

static void note_advice(void *data, progress_level level, const char *text)
{
    if (level == PROGRESS_ADVICE) {
        ((mock_race *)data)->advised = text[0] != '\0';
    }
}

static void assert_winner(engine_choice engine, uint64_t characteristic, mock_race race,
                          engine_choice winner, bool advised)
{
    ring *r = ring_new_numbered(characteristic > 0 ? RING_PRIME : RING_RATIONAL, characteristic,
                                (int[]){3}, 1);
    options how = options_default();
    how.engine = engine;
    fault why;
    progress_set_sink(note_advice, &race);
    assert_true(engines_run(&(engine_pair){mock_exact, mock_numeric, 0, &race},
                            &(scheme){.ideal = &(ideal){.ring = r}}, &how, &why));
    progress_set_sink(NULL, NULL);
    assert_int_equal(race.winner, winner);
    assert_int_equal(race.advised_meanwhile, advised);
    assert_false(race.advised);
    ring_release(r);
}

static void auto_takes_the_quicker_engine_and_is_suggested(void **state)
{
    (void)state;
    const mock_race slow = {.exact_work = 1e13, .numeric_work = 1e10};
    assert_winner(ENGINE_AUTO, 0, slow, ENGINE_NUMERIC, false);
    assert_winner(ENGINE_AUTO, 0, (mock_race){.exact_work = 1e8}, ENGINE_EXACT, false);
    assert_winner(ENGINE_AUTO, 0, (mock_race){.exact_work = 1e10, .numeric_work = 1e14},
                  ENGINE_EXACT, false);
    assert_winner(ENGINE_AUTO, 0, (mock_race){.exact_work = 1e13, .numeric_work = -1}, ENGINE_EXACT,
                  false);
    assert_winner(ENGINE_AUTO, 101, slow, ENGINE_EXACT, false);
    assert_winner(ENGINE_DEFAULT, 0, slow, ENGINE_EXACT, true);
    assert_winner(ENGINE_DEFAULT, 101, slow, ENGINE_EXACT, false);
}

int main(void)
{
    parallel_set_threads(2);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(engines_agree_in_the_plane),
        cmocka_unit_test(engines_agree_in_space),
        cmocka_unit_test(engines_agree_in_four_dimensions),
        cmocka_unit_test(engines_agree_in_products),
        cmocka_unit_test(auto_takes_the_quicker_engine_and_is_suggested),
        cmocka_unit_test(engines_agree_on_critical_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
