/* Constructions against known equations, against each other, and against parametrizations. */
#include "written.h"

#include "segrecalc/toolbox/components.h"
#include "segrecalc/toolbox/constructions.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

#define TWISTED_CUBIC "x*z - y^2, y*w - z^2, x*w - y*z"

typedef bool (*unary)(ideal *, const ideal *, const options *, fault *);

static options how;
static fault why;

static void apply(ideal *a, unary operation)
{
    ideal result;
    assert_true(operation(&result, a, &how, &why));
    ideal_swap(a, &result);
    ideal_clear(&result);
}

static void assert_gives(unary operation, const char *variables, const char *given,
                         const char *expected)
{
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        ring *r = written_ring(sample_characteristics[i], variables);
        ideal a;
        written_ideal(&a, r, given);
        apply(&a, operation);
        assert_ideal_is(&a, expected);
        ring_release(r);
    }
}

static void equations_that_hold_in_every_characteristic(void **state)
{
    (void)state;
    assert_gives(ideal_secant, "a b c d e",
                 "a*c - b^2, a*d - b*c, a*e - b*d, b*d - c^2, b*e - c*d, c*e - d^2",
                 "a*c*e - a*d^2 - b^2*e + 2*b*c*d - c^3");
    assert_gives(ideal_secant, "x y z", "x*y, x*z, y*z", "x*y*z");
    assert_gives(ideal_secant, "x y z", "x^2, x*y, x*z, y^2, y*z", "x, y");
    assert_gives(ideal_dual, "x y z w", "x*w - y*z", "x*w - y*z");
    assert_gives(ideal_dual, "x y z w", "x*y", "z, w, x*y");
    assert_gives(ideal_dual, "x y z w", "x^2, y", "z, w");
    assert_gives(ideal_dual, "x y z", "", "x, y, z");
    assert_gives(ideal_dual, "x y z", "1", "1");
    assert_gives(ideal_tangent_variety, "x y z w", "x*z - y^2, w^2", "w");
    assert_gives(ideal_tangent_variety, "x y z", "x*y", "x*y");
    assert_gives(ideal_tangent_variety, "x y z", "", "");
}

/* In characteristic 2 all tangents of a conic pass through one point. */
static void a_strange_conic(void **state)
{
    (void)state;
    ring *r = written_ring(2, "x y z");
    ideal a;
    written_ideal(&a, r, "x*z - y^2");
    apply(&a, ideal_dual);
    assert_ideal_is(&a, "y");
    ring_release(r);
}

static void the_twisted_cubic_gives_the_discriminant(void **state)
{
    (void)state;
    ring *r = written_ring(0, "x y z w");
    ideal a;
    written_ideal(&a, r, TWISTED_CUBIC);
    apply(&a, ideal_dual);
    assert_ideal_is(&a, "y^2*z^2 - 4*x*z^3 - 4*y^3*w - 27*x^2*w^2 + 18*x*y*z*w");
    written_ideal(&a, r, TWISTED_CUBIC);
    apply(&a, ideal_tangent_variety);
    assert_ideal_is(&a, "3*y^2*z^2 - 4*x*z^3 - 4*y^3*w - x^2*w^2 + 6*x*y*z*w");
    ring_release(r);
}

static void varieties_are_the_duals_of_their_duals(void **state)
{
    (void)state;
    int tried = 0;
    for (uint64_t round = 0; round < 8; round++) {
        rng random = rng_stream(round, 0);
        ring *r = written_ring(32003, "x y z w");
        ideal a;
        component_list list;
        sample_ideal(&a, r, 1 + round % 2, true, &random);
        assert_true(ideal_components(&list, &a, &how, &why));
        ideal_clear(&a);
        if (fmpz_cmp_ui(list.items->degree, 3) <= 0) {
            ideal_init_copy(&a, &list.items->prime);
            apply(&a, ideal_dual);
            apply(&a, ideal_dual);
            assert_same_ideal(&a, &list.items->prime);
            tried++;
        }
        component_list_clear(&list);
        ring_release(r);
    }
    assert_true(tried >= 4);
}

static void assert_hilbert(const ideal *a, const char *expected)
{
    fmpq_poly_t hilbert;
    fmpq_poly_init(hilbert);
    assert_true(ideal_hilbert_polynomial(hilbert, a, &how, &why));
    char *text = fmpq_poly_get_str_pretty(hilbert, "t");
    assert_string_equal(text, expected);
    flint_free(text);
    fmpq_poly_clear(hilbert);
}

/* A quadric has two conics of lines. A cone has one, doubled, with the same Hilbert polynomial. */
static void fano_schemes_keep_their_structure(void **state)
{
    (void)state;
    static const char *const surfaces[][2] = {
        {"x*w - y*z", "4*t+2"}, {"x*z - y^2", "4*t+2"}, {"x, y", "1"}, {TWISTED_CUBIC, "0"}};
    for (size_t i = 0; i < sizeof surfaces / sizeof *surfaces * SAMPLE_FIELDS; i++) {
        ring *r = written_ring(sample_characteristics[i % SAMPLE_FIELDS], "x y z w");
        ideal a;
        written_ideal(&a, r, surfaces[i / SAMPLE_FIELDS][0]);
        apply(&a, ideal_lines);
        assert_hilbert(&a, surfaces[i / SAMPLE_FIELDS][1]);
        ideal_clear(&a);
        ring_release(r);
    }
}

/* The line through (1, 2, 3, 4) and (0, 1, 5, 2) has these coordinates p_01, p_02, p_12, ... */
static void a_line_has_its_pluecker_coordinates(void **state)
{
    (void)state;
    ring *r = written_ring(0, "x y z w");
    ideal a;
    written_ideal(&a, r, "7*x - 5*y + z, w - 2*y");
    apply(&a, ideal_lines);
    apply(&a, ideal_radical);
    assert_ideal_is(&a, "x1 - 5*x0, x2 - 7*x0, x3 - 2*x0, x4, x5 + 14*x0");
    ring_release(r);
}

static void a_product_has_the_hilbert_polynomial_of_its_image(void **state)
{
    (void)state;
    for (uint64_t round = 0; round < 10; round++) {
        rng random = rng_stream(round, 1);
        ring *r = written_ring(sample_characteristics[round % SAMPLE_FIELDS], "x y z | s t");
        ideal a;
        ideal forms;
        ideal image;
        written_ideal(&a, r, round % 2 == 0 ? "" : "x^2*s, x*y*t");
        poly_random_small(ideal_add(&a), (long[]){1 + (long)round % 3, 1}, 1, &random, r);
        written_ideal(&forms, r, "x*s, x*t, y*s, y*t, z*s, z*t");
        assert_true(ideal_image_on(&image, &forms, &a, &how, &why));
        fmpq_poly_t hilbert;
        fmpq_poly_init(hilbert);
        assert_true(ideal_hilbert_polynomial(hilbert, &a, &how, &why));
        char *text = fmpq_poly_get_str_pretty(hilbert, "t");
        assert_hilbert(&image, text);
        flint_free(text);
        fmpq_poly_clear(hilbert);
        ideal_clear(&image);
        ideal_clear(&forms);
        ideal_clear(&a);
        ring_release(r);
    }
}

static void only_a_homogeneous_ideal_is_taken_apart(void **state)
{
    (void)state;
    assert_gives(ideal_as_scheme, "x y z", "x, x + y^2", "x, y^2");
    assert_gives(ideal_as_scheme, "x y z", "x + y^2, x + y^2 + z*(x + y^2) + x", "x, y^2");
    /* The second has the right parts at the origin, and a further zero elsewhere. */
    static const char *const others[] = {"x + y^2", "x + x^2, y"};
    for (size_t i = 0; i < 2; i++) {
        ring *r = written_ring(0, "x y z");
        ideal a;
        ideal forms;
        written_ideal(&a, r, others[i]);
        assert_refused(ideal_as_scheme(&forms, &a, &how, &why), &why, FAULT_INPUT, "homogeneous");
        ideal_clear(&forms);
        ideal_clear(&a);
        ring_release(r);
    }
}

int main(void)
{
    how = options_default();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equations_that_hold_in_every_characteristic),
        cmocka_unit_test(a_strange_conic),
        cmocka_unit_test(the_twisted_cubic_gives_the_discriminant),
        cmocka_unit_test(varieties_are_the_duals_of_their_duals),
        cmocka_unit_test(fano_schemes_keep_their_structure),
        cmocka_unit_test(a_line_has_its_pluecker_coordinates),
        cmocka_unit_test(a_product_has_the_hilbert_polynomial_of_its_image),
        cmocka_unit_test(only_a_homogeneous_ideal_is_taken_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
