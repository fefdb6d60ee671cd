/* Minors, Pfaffians and the named varieties, against the images of their parametrizations. */
#include "written.h"

#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

static options how;
static fault why;

static void assert_is_image(ideal *variety, const char *parameters, const char *map)
{
    ring *r = written_ring(variety->ring->characteristic, parameters);
    ideal forms;
    ideal image;
    written_ideal(&forms, r, map);
    assert_true(ideal_image(&image, &forms, &how, &why));
    assert_true(ring_equal(image.ring, variety->ring));
    assert_int_equal(image.count, variety->count);
    assert_same_ideal(&image, variety);
    ideal_clear(&forms);
    ring_release(r);
}

static void toric_varieties_are_images(void **state)
{
    (void)state;
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        ring *like = written_ring(sample_characteristics[i], "x");
        ideal a;
        assert_true(variety_rational_normal_curve(&a, 5, like, &why));
        assert_is_image(&a, "s t", "s^5, s^4*t, s^3*t^2, s^2*t^3, s*t^4, t^5");
        assert_true(variety_veronese(&a, 2, 3, like, &why));
        assert_is_image(&a, "s t u",
                        "s^3, s^2*t, s^2*u, s*t^2, s*t*u, s*u^2, t^3, t^2*u, t*u^2, u^3");
        assert_true(variety_segre(&a, 1, 2, like, &why));
        assert_is_image(&a, "s t | x y z", "s*x, s*y, s*z, t*x, t*y, t*z");
        ring_release(like);
    }
}

/* A matrix of distinct variables. */
static matrix_view generic_matrix(ideal *entries, size_t rows, size_t columns, const ring *like)
{
    ring *r = ring_new_projective(like, (int)(rows * columns));
    ideal_init(entries, r);
    for (int v = 0; v < r->variables; v++) {
        poly_set_variable(ideal_add(entries), v, r);
    }
    ring_release(r);
    return (matrix_view){entries->ring, rows, columns, entries->generators};
}

/* Relations that vanish on the maximal minors, and are as many independent ones as the Grassmannian
 * has quadrics, generate its ideal. */
static void assert_grassmannian(size_t k, size_t n, size_t quadrics, const ring *like)
{
    ideal a;
    ideal entries;
    ideal minors;
    assert_true(variety_grassmannian(&a, (long)k, (long)n, like, &why));
    const matrix_view m = generic_matrix(&entries, k + 1, n + 1, like);
    assert_true(ideal_minors(&minors, k + 1, &m, &how, &why));
    assert_int_equal(minors.count, a.ring->variables);
    nmod_mpoly_struct *values[70];
    for (size_t i = 0; i < minors.count; i++) {
        values[i] = minors.generators[i].modular;
    }
    for (size_t i = 0; i < a.count; i++) {
        assert_true(nmod_mpoly_compose_nmod_mpoly(entries.generators->modular,
                                                  a.generators[i].modular, values, a.ring->modular,
                                                  m.ring->modular));
        assert_true(poly_is_zero(entries.generators, m.ring));
    }
    ideal_clear(&minors);
    assert_true(ideal_trim(&minors, &a, &how, &why));
    assert_int_equal(a.count, quadrics);
    assert_int_equal(minors.count, quadrics);
    ideal_clear(&minors);
    ideal_clear(&entries);
    ideal_clear(&a);
}

static void grassmannians_in_each_characteristic(void **state)
{
    (void)state;
    for (int i = 1; i < 4; i++) {
        ring *like = written_ring(sample_characteristics[i], "x");
        assert_grassmannian(0, 3, 0, like);
        assert_grassmannian(1, 5, 15, like);
        assert_grassmannian(2, 5, 35, like);
        assert_grassmannian(3, 6, 140, like);
        assert_grassmannian(3, 7, 721, like);
        ring_release(like);
    }
}

static void minors_of_every_size(void **state)
{
    (void)state;
    const char *const expected[] = {"1", "x, y, z", "x^2 - y*z, y^2 - x*z, z^2 - x*y",
                                    "x^3 + y^3 + z^3 - 3*x*y*z", "0"};
    ring *r = written_ring(0, "x y z");
    ideal entries;
    written_ideal(&entries, r, "x, y, z, z, x, y, y, z, x");
    for (size_t size = 0; size <= 4; size++) {
        ideal minors;
        assert_true(
            ideal_minors(&minors, size, &(matrix_view){r, 3, 3, entries.generators}, &how, &why));
        assert_in_range(minors.count, 0, 3);
        assert_ideal_is(&minors, expected[size]);
    }
    ideal_clear(&entries);
    ring_release(r);
}

static void the_pfaffian_squares_to_the_determinant(void **state)
{
    (void)state;
    ring *like = written_ring(0, "x");
    ideal entries;
    ideal pfaffian;
    ideal determinant;
    const matrix_view m = generic_matrix(&entries, 6, 6, like);
    assert_refused(ideal_pfaffians(&pfaffian, 6, &m, &how, &why), &why, FAULT_INPUT, "skew");
    ideal_clear(&pfaffian);
    for (size_t i = 0; i < 6; i++) {
        poly_set_si(&entries.generators[7 * i], 0, m.ring);
        for (size_t j = 0; j < i; j++) {
            poly_neg(&entries.generators[6 * i + j], &entries.generators[6 * j + i], m.ring);
        }
    }
    assert_true(ideal_pfaffians(&pfaffian, 4, &m, &how, &why));
    assert_int_equal(pfaffian.count, 15);
    ideal_clear(&pfaffian);
    assert_true(ideal_pfaffians(&pfaffian, 6, &m, &how, &why));
    assert_true(ideal_minors(&determinant, 6, &m, &how, &why));
    poly_pow(pfaffian.generators, pfaffian.generators, 2, m.ring);
    assert_true(poly_equal(pfaffian.generators, determinant.generators, m.ring));
    ideal_clear(&pfaffian);
    ideal_clear(&determinant);
    ideal_clear(&entries);
    ring_release(like);
}

static void random_forms_have_every_monomial(void **state)
{
    (void)state;
    ring *r = written_ring(0, "x y z | s t");
    rng random = rng_stream(4, 0);
    poly f;
    long degrees[2];
    poly_init(&f, r);
    assert_true(poly_random_form(&f, (long[]){3, 2}, &random, r, &why));
    assert_true(poly_multidegree(degrees, &f, r));
    assert_int_equal(degrees[0], 3);
    assert_int_equal(poly_length(&f, r), 10 * 3);
    poly_clear(&f, r);
    ring_release(r);
}

static void assert_too_large(bool done, ideal *out)
{
    assert_refused(done, &why, FAULT_LIMIT, "limit");
    ideal_clear(out);
}

static void oversize_requests_are_refused(void **state)
{
    (void)state;
    ideal out;
    assert_too_large(variety_veronese(&out, 30, 30, NULL, &why), &out);
    assert_too_large(variety_veronese(&out, 1, WORD_MAX, NULL, &why), &out);
    assert_too_large(variety_veronese(&out, WORD_MAX, 1, NULL, &why), &out);
    assert_too_large(variety_rational_normal_curve(&out, 900, NULL, &why), &out);
    assert_too_large(variety_segre(&out, WORD_MAX, WORD_MAX, NULL, &why), &out);
    assert_too_large(variety_grassmannian(&out, 20, 41, NULL, &why), &out);
    assert_too_large(variety_grassmannian(&out, WORD_MAX - 1, WORD_MAX, NULL, &why), &out);
    ideal cubic;
    ideal entries;
    assert_true(variety_rational_normal_curve(&cubic, 3, NULL, &why));
    assert_too_large(ideal_power(&out, &cubic, 1000, &how, &why), &out);
    assert_too_large(ideal_power(&out, &cubic, UWORD_MAX, &how, &why), &out);
    const matrix_view m = generic_matrix(&entries, 16, 16, cubic.ring);
    assert_too_large(ideal_minors(&out, 8, &m, &how, &why), &out);
    assert_too_large(ideal_minors(&out, 16, &m, &how, &why), &out);
    rng random = rng_stream(5, 0);
    assert_too_large(poly_random_form(entries.generators, (long[]){40}, &random, m.ring, &why),
                     &entries);
    ideal_clear(&cubic);
}

int main(void)
{
    how = options_default();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(toric_varieties_are_images),
        cmocka_unit_test(grassmannians_in_each_characteristic),
        cmocka_unit_test(minors_of_every_size),
        cmocka_unit_test(the_pfaffian_squares_to_the_determinant),
        cmocka_unit_test(random_forms_have_every_monomial),
        cmocka_unit_test(oversize_requests_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
