#include "written.h"

#include "segrecalc/count/residual.h"
#include "segrecalc/segre/residual_ideal.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

static options how;
static fault why;

static void assert_residual(uint64_t p, const char *variables, const char *generators, int d,
                            int dimension, long degree)
{
    ring *r = written_ring(p, variables);
    ideal a;
    written_ideal(&a, r, generators);
    for (uint64_t draw = 0; draw < 4; draw++) {
        residual_ideal shown;
        assert_true(residual_ideal_init(&shown, &(scheme){.ideal = &a}, d, draw, &how, &why));
        assert_int_equal(shown.forms.count, d);
        assert_int_equal(shown.dimension, dimension);
        assert_true(fmpz_equal_si(shown.degree, degree));
        ideal with_forms;
        ideal_sum(&with_forms, &a, &shown.forms);
        assert_ideal_is(&with_forms, generators);
        residual_ideal_clear(&shown);
    }
    ideal_clear(&a);
    ring_release(r);
}

static void known_residuals_over_every_field(void **state)
{
    (void)state;
    const char *cubic = "x*z - y^2, x*w - y*z, y*w - z^2";
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        const uint64_t p = sample_characteristics[i];
        assert_residual(p, "x y z", "x^2*y, x*y^2", 1, 1, 1);
        assert_residual(p, "x y z", "x^2*y, x*y^2", 2, -1, 0);
        assert_residual(p, "x y z w", cubic, 1, 2, 2);
        assert_residual(p, "x y z w", cubic, 2, 1, 1);
        assert_residual(p, "x y z", "x, y^2", 2, 0, 2);
        assert_residual(p, "x y | s t", "x, s", 2, 0, 1);
        assert_residual(p, "x y z", "0", 1, -1, 0);
        assert_residual(p, "x y z", "1", 1, -1, 0);
    }
}

static void draws_differ_and_can_be_read(void **state)
{
    (void)state;
    ideal a;
    residual_ideal shown[2];
    assert_true(variety_rational_normal_curve(&a, 4, NULL, &why));
    for (uint64_t draw = 0; draw < 2; draw++) {
        assert_true(residual_ideal_init(&shown[draw], &(scheme){.ideal = &a}, 3, draw, &how, &why));
        assert_in_range(poly_height(shown[draw].forms.generators, a.ring), 1, 5);
    }
    assert_false(poly_equal(shown[0].forms.generators, shown[1].forms.generators, a.ring));
    residual_ideal_clear(&shown[0]);
    residual_ideal_clear(&shown[1]);
    assert_refused(residual_ideal_init(shown, &(scheme){.ideal = &a}, 5, 0, &how, &why), &why,
                   FAULT_INPUT, "between 1 and 4");
    ideal_clear(&a);
}

/* Each member of this pencil over ZZ/2 meets a base point more often than the general one. */
static void a_field_without_general_forms_is_refused(void **state)
{
    (void)state;
    ring *r = written_ring(2, "x y");
    ideal a;
    residual_ideal shown;
    written_ideal(&a, r, "x^2*y*(x + y), x*y^2*(x + y)");
    assert_refused(residual_ideal_init(&shown, &(scheme){.ideal = &a}, 1, 0, &how, &why), &why,
                   FAULT_INPUT, "larger field");
    ideal_clear(&a);
    ring_release(r);
}

static void add_general_form(ideal *forms, const ideal *a, rng *random)
{
    long m = 0;
    ideal_multidegree(&m, a);
    poly *f = ideal_add(forms);
    poly multiple;
    poly_init(&multiple, a->ring);
    for (size_t i = 0; i < a->count; i++) {
        const long missing = m - poly_degree(&a->generators[i], a->ring);
        assert_true(poly_random_form(&multiple, &missing, random, a->ring, &why));
        poly_mul(&multiple, &multiple, &a->generators[i], a->ring);
        poly_add(f, f, &multiple, a->ring);
    }
    poly_clear(&multiple, a->ring);
}

/* The forms are drawn here, over a large field, and not chosen by their residual's degree. */
static void the_sliced_count_is_the_degree_of_the_saturation(void **state)
{
    (void)state;
    rng random = rng_stream(6, 0);
    ring *r = written_ring(2147483647, "x y z w");
    fmpz_t degree;
    fmpz_init(degree);
    for (size_t round = 0; round < 40; round++) {
        ideal a;
        ideal forms;
        chow_class counts;
        sample_ideal(&a, r, 2 + round % 3, true, &random);
        ideal_init(&forms, r);
        chow_init(&counts, r);
        assert_true(residual_classes(&counts, &(scheme){.ideal = &a}, NULL, 0, 1, 3, &how, &why));
        for (int d = 1; d <= 3; d++) {
            ideal saturation;
            add_general_form(&forms, &a, &random);
            assert_true(ideal_saturate(&saturation, &forms, &a, &how, &why));
            assert_true(scheme_degree(degree, &(scheme){.ideal = &saturation}, &how, &why));
            assert_true(fmpz_equal(degree, &counts.coefficients[d]));
            ideal_clear(&saturation);
        }
        chow_clear(&counts);
        ideal_clear(&forms);
        ideal_clear(&a);
    }
    fmpz_clear(degree);
    ring_release(r);
}

int main(void)
{
    how = options_default();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_residuals_over_every_field),
        cmocka_unit_test(draws_differ_and_can_be_read),
        cmocka_unit_test(a_field_without_general_forms_is_refused),
        cmocka_unit_test(the_sliced_count_is_the_degree_of_the_saturation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
