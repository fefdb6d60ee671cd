/* Toric and weighted spaces: fans against products, and classes against formulas. */
#include "schemes.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/csm/csm.h"
#include "segrecalc/csm/open.h"
#include "segrecalc/ring/toric.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/smooth.h"

#include <string.h>

/* Each cone has `dimension` rays. */
static const toric_space *space_of(int rays, int dimension, const long *entries, size_t cones,
                                   const long *members, fault *why)
{
    size_t starts[LIMIT_CONES + 1];
    for (size_t c = 0; c <= cones; c++) {
        starts[c] = c * (size_t)dimension;
    }
    return toric_space_of_fan(&(written_fan){rays, dimension, entries, cones, starts, members},
                              why);
}

static ring *cox_ring(const toric_space *space, uint64_t p, const char *variables)
{
    assert_non_null(space);
    ring *plain = written_ring(p, variables);
    ring *r = ring_new_toric(plain, space);
    ring_release(plain);
    return r;
}

static const long SQUARE[] = {0, 1, 1, 2, 2, 3, 3, 0};

static ring *hirzebruch(long a)
{
    fault why = {0};
    return cox_ring(space_of(4, 2, (long[]){1, 0, 0, 1, -1, a, 0, -1}, 4, SQUARE, &why), 0,
                    "a b c d");
}

static long euler_of(const ideal *a)
{
    const options how = options_default();
    fault why = {0};
    fmpz euler = 0;
    if (!open_euler(&euler, &(open_variety){.z.ideal = a}, &how, &why)) {
        fail_msg("%s", why.message);
    }
    return euler;
}

typedef bool (*class_query)(chow_class *, const scheme *, const options *, fault *);

static bool whole_csm(chow_class *csm, const scheme *z, const options *how, fault *why)
{
    return csm_class(csm, z, NULL, how, why);
}

/* Its degrees against the powers of the divisors of two variables, which determine it here. */
static void class_degrees(long *degrees, class_query query, const ideal *a, int first, int second)
{
    options how = options_default();
    how.route = ROUTE_RESIDUAL;
    fault why = {0};
    chow_class found;
    chow_class term;
    chow_class divisor;
    poly x;
    chow_init(&found, a->ring);
    chow_init(&term, a->ring);
    chow_init(&divisor, a->ring);
    poly_init(&x, a->ring);
    if (!query(&found, &(scheme){.ideal = a}, &how, &why)) {
        fail_msg("%s", why.message);
    }
    for (int i = 0; i < 9; i++) {
        chow_set(&term, &found);
        for (int factor = 0; factor < i / 3 + i % 3; factor++) {
            poly_set_variable(&x, factor < i / 3 ? first : second, a->ring);
            ambient_set_divisor_of(&divisor, 0, &x, a->ring);
            chow_mul(&term, &term, &divisor);
        }
        degrees[i] = fmpz_get_si(chow_integral(&term));
    }
    poly_clear(&x, a->ring);
    chow_clear(&found);
    chow_clear(&term);
    chow_clear(&divisor);
}

/* Sparse forms in the variables 0 .. 1 and 2 .. 4. */
static void sample_forms(ideal *a, ring *r, rng *random)
{
    ideal_init(a, r);
    for (uint64_t count = 1 + rng_below(random, 3); count > 0; count--) {
        poly *f = ideal_add(a);
        const uint64_t first = rng_below(random, 3);
        const uint64_t second = (first == 0) + rng_below(random, 2);
        for (uint64_t terms = 1 + rng_below(random, 3); terms > 0; terms--) {
            ulong exponents[5] = {0};
            for (uint64_t d = 0; d < first + second; d++) {
                exponents[d < first ? rng_below(random, 2) : 2 + rng_below(random, 3)]++;
            }
            poly_push_term(f, 1 + (long)rng_below(random, 3), exponents, r);
        }
        poly_sort_terms(f, r);
    }
}

static void a_product_given_by_its_fan_keeps_its_answers(void **state)
{
    (void)state;
    fault why = {0};
    const long rays[] = {1, 0, 0, -1, 0, 0, 0, 1, 0, 0, 0, 1, 0, -1, -1};
    const long cones[] = {0, 2, 3, 0, 2, 4, 0, 3, 4, 1, 2, 3, 1, 2, 4, 1, 3, 4};
    const toric_space *space = space_of(5, 3, rays, 6, cones, &why);
    for (uint64_t seed = 0; seed < 24; seed++) {
        ring *rings[] = {written_ring(seed % 2 * 32749, "s t | x y z"),
                         cox_ring(space, seed % 2 * 32749, "s t x y z")};
        long answers[2][21] = {{0}};
        for (int i = 0; i < 2; i++) {
            const options how = options_default();
            rng random = rng_stream(seed, 15);
            ideal a;
            sample_forms(&a, rings[i], &random);
            class_degrees(answers[i], scheme_segre, &a, 0, 2);
            class_degrees(answers[i] + 9, whole_csm, &a, 0, 2);
            int dimension = 0;
            smoothness verdict = SMOOTH_UNKNOWN;
            assert_true(scheme_dimension(&dimension, &(scheme){.ideal = &a}, &how, &why));
            assert_true(smooth_decide(&verdict, &(scheme){.ideal = &a}, &how, &why));
            memcpy(answers[i] + 18, (long[]){dimension, verdict == SMOOTH_NOT, euler_of(&a)},
                   3 * sizeof(long));
            ideal_clear(&a);
            ring_release(rings[i]);
        }
        assert_memory_equal(answers[0], answers[1], sizeof answers[0]);
    }
}

/* The curve b = 0 has the self-intersection -a, so its degree is not nef. */
static void generators_that_are_not_nef(void **state)
{
    (void)state;
    for (long a = 0; a <= 3; a++) {
        ring *r = hirzebruch(a);
        const struct {
            const char *generators;
            long segre, csm;
        } cases[] = {
            {"b", a, 2}, {"a^2, a*b, b^2", 4, 1}, {"b^2, a*b", a + 1, 2}, {"a*b*d", -4, 4}};
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
            ideal z;
            long degrees[9];
            written_ideal(&z, r, cases[i].generators);
            class_degrees(degrees, scheme_segre, &z, 0, 1);
            assert_int_equal(degrees[0], cases[i].segre);
            class_degrees(degrees, whole_csm, &z, 0, 1);
            assert_int_equal(degrees[0], cases[i].csm);
            assert_int_equal(euler_of(&z), cases[i].csm);
            ideal_clear(&z);
        }
        ring_release(r);
    }
}

static void assert_no_fan(const toric_space *space, const fault *why, const char *word)
{
    assert_refused(space != NULL, why, FAULT_INPUT, word);
}

static void fans_are_refused_with_the_cone_at_fault(void **state)
{
    (void)state;
    fault why = {0};
    const long square[] = {1, 0, 0, 1, -1, 0, 0, -1};
    assert_no_fan(space_of(3, 2, (long[]){1, 0, 0, 1, -1, -2}, 3, (long[]){0, 1, 1, 2, 2, 0}, &why),
                  &why, "[0, 2] is not smooth");
    assert_no_fan(space_of(4, 2, square, 3, SQUARE, &why), &why, "not complete");
    assert_no_fan(space_of(4, 2, square, 4, (long[]){0, 1, 1, 2, 2, 3, 3, 7}, &why), &why, "ray 7");
    /* Twice round the origin. */
    const long twice[] = {1, 0, 0, 1, -1, 0, 0, -1, 1, 0, 0, 1, -1, 0, 0, -1};
    const long octagon[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 0};
    assert_no_fan(space_of(8, 2, twice, 8, octagon, &why), &why, "overlaps");
    /* Oda's threefold. */
    const long rays[] = {-1, 0, 0, 0, -1, 0, 0, 0, -1, 1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1, 0};
    const long cones[] = {0, 1, 2, 3, 4, 5, 3, 5, 6, 3, 6, 4, 0, 1, 4,
                          1, 4, 5, 1, 2, 5, 2, 5, 6, 2, 0, 6, 0, 6, 4};
    assert_no_fan(space_of(7, 3, rays, 10, cones, &why), &why, "not projective");
}

static void assert_weighted_euler(long expected, uint64_t p, const long *weights,
                                  const char *generators)
{
    fault why = {0};
    ring *r = cox_ring(toric_space_of_weights(weights, 3, &why), p, "x y z");
    ideal a;
    written_ideal(&a, r, generators);
    assert_int_equal(euler_of(&a), expected);
    ideal_clear(&a);
    ring_release(r);
}

static void weighted_planes(void **state)
{
    (void)state;
    assert_weighted_euler(3, 0, (long[]){2, 3, 4}, "0");
    assert_weighted_euler(3, 2, (long[]){2, 3, 4}, "x*y");
    assert_weighted_euler(0, 0, (long[]){1, 2, 3}, "z^2 - y^3 - x^6");
    /* A conic in disguise; and a curve through the singular point, which is a line. */
    assert_weighted_euler(2, 0, (long[]){2, 2, 2}, "x*z - y^2");
    assert_weighted_euler(2, 0, (long[]){1, 1, 2}, "x*z - y^3");
    /* In the coordinate x^2 this is a conic too. */
    assert_weighted_euler(2, 0, (long[]){1, 2, 2}, "x^2*z + y^2 - z^2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_product_given_by_its_fan_keeps_its_answers),
        cmocka_unit_test(generators_that_are_not_nef),
        cmocka_unit_test(fans_are_refused_with_the_cone_at_fault),
        cmocka_unit_test(weighted_planes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
