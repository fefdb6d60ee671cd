/* The proof of smoothness, above all on what would make the normal route silently wrong. */
#include "schemes.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/smooth/singular_locus.h"
#include "segrecalc/smooth/smooth.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

static smoothness verdict_on(const ideal *a)
{
    const options how = options_default();
    smoothness verdict = SMOOTH_UNKNOWN;
    fault why;
    assert_true(smooth_decide(&verdict, &(scheme){.ideal = a}, &how, &why));
    return verdict;
}

/* In given and in general coordinates; the planner has to agree with the residuals. Clears `a`. */
static void check(ideal *a, smoothness expected)
{
    rng random = rng_stream(21, a->count);
    char *segre = segre_text(a, ROUTE_RESIDUAL, 0);
    for (int disguised = 0; disguised < 2; disguised++) {
        assert_int_equal(verdict_on(a), expected);
        assert_segre(a, ROUTE_AUTO, 0, segre);
        if (expected != SMOOTH_PURE && a->ring->blocks == 1) {
            options how = options_default();
            how.route = ROUTE_NORMAL;
            chow_class unused;
            chow_init(&unused, a->ring);
            fault why;
            assert_refused(scheme_segre(&unused, &(scheme){.ideal = a}, &how, &why), &why,
                           FAULT_INPUT, expected == SMOOTH_NOT ? "singular" : "dimension");
            chow_clear(&unused);
        }
        change_coordinates(a, &random);
    }
    memory_free(segre);
    ideal_clear(a);
}

static void check_written(uint64_t characteristic, const char *variables, const char *generators,
                          smoothness expected)
{
    ring *r = written_ring(characteristic, variables);
    ideal a;
    written_ideal(&a, r, generators);
    check(&a, expected);
    ring_release(r);
}

static void small_examples(void **state)
{
    (void)state;
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        const uint64_t p = sample_characteristics[i];
        check_written(p, "x y z", "y^2*z+x*y*z-x^3", SMOOTH_NOT);
        check_written(p, "x y z", "x*z-y^2", SMOOTH_PURE);
        check_written(p, "x y z", "x^2, x*y, x*z", SMOOTH_PURE);
        check_written(p, "x y z", "x^2, x*y", SMOOTH_NOT);
        check_written(p, "x y z", "x*z, y*z", SMOOTH_MIXED);
        check_written(p, "x y z", "x^2*z, y*z", SMOOTH_NOT);
        check_written(p, "x y z", "x*y, x*z, y*z", SMOOTH_PURE);
        check_written(p, "x y z w", "x*z, x*w, y*z, y*w", SMOOTH_PURE);
        check_written(p, "x y z w t", "x*z, x*w, y*z, y*w", SMOOTH_NOT);
        check_written(p, "a b | x y", "a*y-b*x", SMOOTH_PURE);
        check_written(p, "a b | x y", "a*x", SMOOTH_NOT);
        check_written(p, "a b | x y", "a*b, a*x", SMOOTH_MIXED);
        check_written(p, "a b | x y", "a*b, a*x^2", SMOOTH_NOT);
    }
    check_written(0, "x y z", "x^3+y^3+z^3", SMOOTH_PURE);
    check_written(3, "x y z", "x^3+y^3+z^3", SMOOTH_NOT);
    check_written(0, "x y z", "x^3+y^3+z^3-3*x*y*z", SMOOTH_NOT);
}

static void check_curve_with(const char *other, smoothness expected)
{
    const options how = options_default();
    fault why;
    ring *like = projective_space(32749, 1);
    ideal parts[2];
    assert_true(variety_rational_normal_curve(&parts[0], 6, like, &why));
    written_ideal(&parts[1], parts[0].ring, other);
    ideal both;
    assert_true(ideal_intersect(&both, parts, 2, &how, &why));
    check(&both, expected);
    ideal_clear(&parts[0]);
    ideal_clear(&parts[1]);
    ring_release(like);
}

static void unions_in_high_codimension(void **state)
{
    (void)state;
    check_curve_with("x0, x1, x2, x4, x5, x6", SMOOTH_MIXED); /* an isolated point */
    check_curve_with("x0-x3, x1+x3, x2-5*x3, x4, x5-x3, x6",
                     SMOOTH_MIXED); /* one with no symmetry */
    check_curve_with("x0-x3, x1+x3, x2-5*x3, x4, x5-x3, x6^2", SMOOTH_NOT); /* a double point */
    check_curve_with("x1, x2, x3^2, x4, x5, x6", SMOOTH_NOT);               /* an embedded point */
    check_curve_with("x1, x2, x3, x4, x5", SMOOTH_NOT);                     /* a secant line */
    check_curve_with("x0, x1, x3, x5, x6", SMOOTH_PURE);                    /* a skew line */
}

static void check_image(const char *variables, const char *forms, smoothness expected)
{
    const options how = options_default();
    fault why;
    ring *r = written_ring(32749, variables);
    ideal map;
    ideal image;
    written_ideal(&map, r, forms);
    assert_true(ideal_image(&image, &map, &how, &why));
    check(&image, expected);
    ideal_clear(&map);
    ring_release(r);
}

static void images_in_high_codimension(void **state)
{
    (void)state;
    const char *node = "s^7+t^7, s^6*t, s^5*t^2, s^4*t^3, s^3*t^4, s^2*t^5, s*t^6";
    const char *cusp = "s^7, s^5*t^2, s^4*t^3, s^3*t^4, s^2*t^5, s*t^6, t^7";
    const char *projected = "s^7, s^6*t, s^5*t^2, s^4*t^3+s^3*t^4, s^2*t^5, s*t^6, t^7";
    const char *cone = "s^5, s^4*t, s^3*t^2, s^2*t^3, s*t^4, t^5, u^5";
    check_image("s t", node, SMOOTH_NOT);
    check_image("s t", cusp, SMOOTH_NOT);
    check_image("s t", projected, SMOOTH_PURE);
    check_image("s t u", cone, SMOOTH_NOT);
    check_image("s t u", "s*t, s*u, t*u, s^2-t^2, t^2-u^2", SMOOTH_PURE);
}

/* Z is smooth just if the minors of the Jacobian have no zero on it, in each dimension. */
static void agrees_with_the_minors(void **state)
{
    (void)state;
    rng random = rng_stream(22, 0);
    const options how = options_default();
    fault why;
    int smooth = 0;
    for (int trial = 0; trial < 100; trial++) {
        ring *r = projective_space(sample_characteristics[trial % SAMPLE_FIELDS], 2 + trial % 2);
        ideal a;
        ideal locus;
        sample_ideal(&a, r, 1 + (size_t)trial % 3, true, &random);
        assert_true(ideal_singular_locus(&locus, &a, &how, &why));
        int dimension = 0;
        assert_true(scheme_dimension(&dimension, &(scheme){.ideal = &locus}, &how, &why));
        const smoothness verdict = verdict_on(&a);
        assert_int_equal(verdict == SMOOTH_NOT, dimension >= 0);
        smooth += verdict == SMOOTH_PURE;
        ideal_clear(&locus);
        ideal_clear(&a);
        ring_release(r);
    }
    assert_in_range(smooth, 5, 95);
}

/* Two skew planes, with and without a point: neither is connected. */
static void surfaces_that_are_not_cohen_macaulay(void **state)
{
    (void)state;
    const options how = options_default();
    fault why;
    ring *r = written_ring(101, "a b c d e f");
    ideal parts[2];
    written_ideal(&parts[0], r, "a*d, a*e, a*f, b*d, b*e, b*f, c*d, c*e, c*f");
    written_ideal(&parts[1], r, "a-d, b-e, c-f, a-b, a+c");
    ideal both;
    assert_true(ideal_intersect(&both, parts, 2, &how, &why));
    check(&both, SMOOTH_MIXED);
    check(&parts[0], SMOOTH_PURE);
    ideal_clear(&parts[1]);
    ring_release(r);
}

static void many_equations_in_a_product(void **state)
{
    (void)state;
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        const uint64_t p = sample_characteristics[i];
        const char *variables = "a b c | x y z";
        check_written(p, variables, "a*y-b*x, a*z-c*x, b*z-c*y, a*c-b^2", SMOOTH_PURE);
        check_written(p, variables, "a*y-b*x, a*z-c*x, b*z-c*y, a*c*b-a^3-b^3", SMOOTH_NOT);
    }
}

int main(void)
{
    parallel_set_threads(2);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_examples),
        cmocka_unit_test(unions_in_high_codimension),
        cmocka_unit_test(images_in_high_codimension),
        cmocka_unit_test(agrees_with_the_minors),
        cmocka_unit_test(surfaces_that_are_not_cohen_macaulay),
        cmocka_unit_test(many_equations_in_a_product),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
