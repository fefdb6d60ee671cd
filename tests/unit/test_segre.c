/* The Segre class by every route, against closed formulas and against itself in disguise. */
#include "schemes.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/segre/recursion.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

#include <ctype.h>
#include <stdio.h>

static void coordinates_and_generators_do_not_matter(void **state)
{
    (void)state;
    rng random = rng_stream(11, 0);
    for (int trial = 0; trial < 12 * SAMPLE_FIELDS; trial++) {
        ring *r = projective_space(sample_characteristics[trial % SAMPLE_FIELDS], 2 + trial % 3);
        ideal a;
        sample_ideal(&a, r, 2 + (size_t)trial % 4, true, &random);
        char *expected = segre_text(&a, ROUTE_RESIDUAL, 0);
        assert_segre(&a, ROUTE_AUTO, 1, expected);
        change_coordinates(&a, &random);
        assert_segre(&a, ROUTE_RESIDUAL, 2, expected);
        change_generators(&a, &random);
        poly *needless = ideal_add(&a);
        poly_mul(needless, &a.generators[0], &a.generators[0], r);
        assert_segre(&a, ROUTE_AUTO, 3, expected);
        memory_free(expected);
        ideal_clear(&a);
        ring_release(r);
    }
}

/* In P^4, s = H^2 a b (1 - (a + b) H + (a^2 + a b + b^2) H^2). */
static void complete_intersections_match_the_formula(void **state)
{
    (void)state;
    rng random = rng_stream(12, 0);
    fault why;
    for (long trial = 0; trial < 9; trial++) {
        const long a = 1 + trial % 3;
        const long b = 2 + trial / 3;
        ring *r = projective_space(trial % 2 == 0 ? 0 : 32003, 4);
        ideal forms;
        ideal_init(&forms, r);
        assert_true(poly_random_form(ideal_add(&forms), &a, &random, r, &why));
        assert_true(poly_random_form(ideal_add(&forms), &b, &random, r, &why));
        char expected[80];
        (void)snprintf(expected, sizeof expected, "%ld*H^2 - %ld*H^3 + %ld*H^4", a * b,
                       a * b * (a + b), a * b * (a * a + a * b + b * b));
        for (route_choice route = ROUTE_AUTO; route <= ROUTE_NORMAL; route++) {
            assert_segre(&forms, route, 0, expected);
        }
        ideal_clear(&forms);
        ring_release(r);
    }
}

/* The normal bundle of the curve of degree n has degree n (n + 1) - 2. */
static void rational_normal_curves_in_any_coordinates(void **state)
{
    (void)state;
    rng random = rng_stream(13, 0);
    fault why;
    for (long n = 3; n < 3 + 2 * SAMPLE_FIELDS; n++) {
        ring *like = projective_space(sample_characteristics[n % SAMPLE_FIELDS], 1);
        ideal curve;
        assert_true(variety_rational_normal_curve(&curve, n, like, &why));
        char expected[80];
        (void)snprintf(expected, sizeof expected, "%ld*H^%ld - %ld*H^%ld", n, n - 1,
                       n * (n + 1) - 2, n);
        assert_segre(&curve, ROUTE_NORMAL, 0, expected);
        change_coordinates(&curve, &random);
        assert_segre(&curve, n < 7 ? ROUTE_RESIDUAL : ROUTE_AUTO, 0, expected);
        ideal_clear(&curve);
        ring_release(like);
    }
}

static void assert_routes_agree(ideal *a)
{
    char *expected = segre_text(a, ROUTE_RESIDUAL, 0);
    assert_segre(a, ROUTE_NORMAL, 1, expected);
    memory_free(expected);
}

/* A general quadric takes the symmetry away, and the sections leave dimensions 5 down to 0. */
static void routes_agree_on_smooth_varieties(void **state)
{
    (void)state;
    rng random = rng_stream(14, 0);
    fault why;
    ring *like = projective_space(32749, 1);
    ideal varieties[4];
    assert_true(variety_grassmannian(&varieties[0], 1, 4, like, &why));
    assert_true(variety_segre(&varieties[1], 1, 3, like, &why));
    assert_true(variety_segre(&varieties[2], 2, 2, like, &why));
    assert_true(variety_veronese(&varieties[3], 2, 2, like, &why));
    for (ideal *a = varieties; a < varieties + 4; a++) {
        assert_routes_agree(a);
        change_coordinates(a, &random);
        assert_routes_agree(a);
        for (long degree = 2; degree > 0; degree--) {
            assert_true(poly_random_form(ideal_add(a), &degree, &random, a->ring, &why));
            assert_routes_agree(a);
        }
        ideal_clear(a);
    }
    ring_release(like);
}

/* Large enough for the planner to keep the generators' own degrees. */
static void routes_agree_on_mixed_degrees(void **state)
{
    (void)state;
    static const char *const examples[] = {
        "x0*x1^3, x0*x2^2, x3*x4, x1*x2*x3+x4^3",
        "x0^2*x1*x2, x0*x3^2, x1*x4, x2^2*x3, x3*x4^3-x1^4",
        "x0*x1-x2^2, x0*x3^2-x2*x4^2, x1*x4^2-x2^2*x3, x0*x4*x3^2",
        "x0*x1^2*(x2+x3), x0*x3*x4*(x2+x3), x0*x1*(x2+x3), x0*x4^2*(x2+x3)",
    };
    for (int trial = 0; trial < SAMPLE_FIELDS + 3; trial++) {
        ring *r = projective_space(sample_characteristics[trial % SAMPLE_FIELDS], 4);
        ideal a;
        written_ideal(&a, r, examples[trial % 4]);
        char *expected = segre_text(&a, ROUTE_RESIDUAL, 0);
        assert_segre(&a, ROUTE_AUTO, 1, expected);
        memory_free(expected);
        ideal_clear(&a);
        ring_release(r);
    }
}

static void products_match_the_normal_bundle(void **state)
{
    (void)state;
    for (int field_index = 0; field_index < SAMPLE_FIELDS; field_index++) {
        ring *r = written_ring(sample_characteristics[field_index], "a b c | x y z");
        ideal a;
        written_ideal(&a, r, "a*y-b*x, a*z-c*x, b*z-c*y");
        assert_segre(&a, ROUTE_AUTO, 0,
                     "H1^2 + H1*H2 + H2^2 - 3*H1^2*H2 - 3*H1*H2^2 + 6*H1^2*H2^2");
        ideal_clear(&a);
        written_ideal(&a, r, "a^2+b*c, x");
        assert_segre(&a, ROUTE_RESIDUAL, 0, "2*H1*H2 - 4*H1^2*H2 - 2*H1*H2^2 + 4*H1^2*H2^2");
        ideal_clear(&a);
        ring_release(r);
    }
}

static void count_memo_puts(void *count, const char *key, const void *value, size_t size)
{
    (void)value;
    (void)size;
    *(int *)count += isalpha((unsigned char)key[0]) != 0; /* and not the doubt about a fact */
}

static void rows_are_remembered(void **state)
{
    (void)state;
    fault why;
    ideal surface;
    assert_true(variety_veronese(&surface, 2, 2, NULL, &why));
    const scheme z = {.ideal = &surface, .facts = memo_new()};
    int puts = 0;
    memo_watch(z.facts, count_memo_puts, &puts);
    options how = options_default();
    how.route = ROUTE_RESIDUAL;
    for (int rows = 1; rows <= 3; rows++) {
        recursion rec;
        assert_true(recursion_init(&rec, &z, &how, &why));
        rec.wanted = rows;
        rec.one_at_a_time = true;
        assert_true(recursion_run(&rec, &why));
        assert_int_equal(rec.known, rows);
        for (int i = 0; i < rows; i++) {
            const recursion_step *step = &rec.steps[i];
            assert_int_equal(fmpz_get_si(step->residual.coefficients + step->d), 4 >> i);
        }
        assert_int_equal(puts, 1 + rows);
        recursion_clear(&rec);
    }
    memo_free(z.facts);
    ideal_clear(&surface);
}

int main(void)
{
    parallel_set_threads(2);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(coordinates_and_generators_do_not_matter),
        cmocka_unit_test(complete_intersections_match_the_formula),
        cmocka_unit_test(rational_normal_curves_in_any_coordinates),
        cmocka_unit_test(routes_agree_on_smooth_varieties),
        cmocka_unit_test(routes_agree_on_mixed_degrees),
        cmocka_unit_test(products_match_the_normal_bundle),
        cmocka_unit_test(rows_are_remembered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
