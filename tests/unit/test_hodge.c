/* Hodge and Chern numbers: each shortcut against the general method, and both against formulas. */
#include "../../src/hodge/chern_numbers.h"
#include "../../src/hodge/diamond.h"
#include "schemes.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

#include <flint/fmpz_vec.h>

#define PRIME 32749

static void assert_numbers(const fmpz *numbers, size_t count, const char *expected)
{
    text_buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        text_add(&text, i > 0 ? " " : "");
        text_add_fmpz(&text, numbers + i);
    }
    assert_string_equal(text.bytes, expected);
    memory_free(text.bytes);
}

static void open_manifold(manifold *x, const hodge_subject *subject, fault *why)
{
    const options how = options_default();
    if (!manifold_init(x, subject, "hodge", &how, why)) {
        fail_msg("%s", why->message);
    }
}

/* With NULL for `expected`, the method has to decline. */
static void assert_method(diamond_method method, const ideal *a, const char *expected)
{
    const hodge_subject subject = {.z.ideal = a};
    fault why = {0};
    manifold x;
    open_manifold(&x, &subject, &why);
    const size_t count = (size_t)(x.dimension + 1) * (size_t)(x.dimension + 1);
    hodge_diamond diamond = {x.dimension, _fmpz_vec_init((slong)count)};
    bool done = false;
    if (!method(&done, &diamond, &x)) {
        fail_msg("%s", why.message);
    }
    assert_int_equal(done, expected != NULL);
    if (done) {
        assert_numbers(diamond.numbers, count, expected);
    }
    hodge_diamond_clear(&diamond);
    manifold_clear(&x);
}

/* `degrees` has one for each block, for each form. */
static void random_forms(ideal *a, uint64_t p, const char *variables, size_t count,
                         const long *degrees)
{
    ring *r = written_ring(p, variables);
    rng random = rng_stream(count, p);
    ideal_init(a, r);
    for (size_t i = 0; i < count; i++) {
        poly_random_small(ideal_add(a), degrees + i * (size_t)r->blocks, 1000, &random, r);
    }
    ring_release(r);
}

static void assert_complete_intersection(const char *variables, size_t count, const long *degrees,
                                         bool ample, const char *expected)
{
    for (uint64_t p = 0; p <= PRIME; p += PRIME) {
        ideal a;
        random_forms(&a, p, variables, count, degrees);
        assert_method(diamond_by_lefschetz, &a, ample ? expected : NULL);
        assert_method(diamond_by_koszul, &a, expected);
        assert_method(diamond_by_cohomology, &a, expected);
        ideal_clear(&a);
    }
}

static void ample_complete_intersections(void **state)
{
    (void)state;
    assert_complete_intersection("a b c", 1, (long[]){5}, true, "1 6 6 1");
    assert_complete_intersection("a b c d", 1, (long[]){5}, true, "1 0 4 0 45 0 4 0 1");
    assert_complete_intersection("a b c d e", 2, (long[]){2, 3}, true, "1 0 1 0 20 0 1 0 1");
    assert_complete_intersection("a b c d e", 1, (long[]){3}, true,
                                 "1 0 0 0 0 1 5 0 0 5 1 0 0 0 0 1");
    assert_complete_intersection("a b c d e f", 1, (long[]){2}, true,
                                 "1 0 0 0 0 0 1 0 0 0 0 0 2 0 0 0 0 0 1 0 0 0 0 0 1");
    assert_complete_intersection("s t | x y z", 1, (long[]){2, 3}, true, "1 0 1 0 20 0 1 0 1");
}

/* A curve times a line; two lines; two planes; a line times the plane blown up in four points. */
static void complete_intersections_that_are_not_ample(void **state)
{
    (void)state;
    assert_complete_intersection("s t | x y z", 1, (long[]){0, 4}, false, "1 3 0 3 2 3 0 3 1");
    assert_complete_intersection("s t | x y", 1, (long[]){2, 0}, false, "2 0 0 2");
    assert_complete_intersection("s t | x y z", 1, (long[]){2, 0}, false, "2 0 0 0 2 0 0 0 2");
    assert_complete_intersection("s t | u v | x y z", 1, (long[]){1, 0, 2}, false,
                                 "1 0 0 0 0 6 0 0 0 0 6 0 0 0 0 1");
}

static void named_varieties(void **state)
{
    (void)state;
    ring *like = projective_space(PRIME, 1);
    fault why = {0};
    ideal list[3];
    assert_true(variety_veronese(&list[0], 2, 2, like, &why));
    assert_true(variety_segre(&list[1], 1, 2, like, &why));
    assert_true(variety_rational_normal_curve(&list[2], 5, NULL, &why));
    const char *expected[] = {"1 0 0 0 1 0 0 0 1", "1 0 0 0 0 2 0 0 0 0 2 0 0 0 0 1", "1 0 0 1"};
    rng random = rng_stream(3, 0);
    for (int i = 0; i < 3; i++) {
        assert_method(diamond_by_lefschetz, &list[i], NULL);
        assert_method(diamond_by_cells, &list[i], expected[i]);
        assert_method(diamond_by_cohomology, &list[i], expected[i]);
        change_coordinates(&list[i], &random);
        assert_method(diamond_by_cohomology, &list[i], expected[i]);
        ideal_clear(&list[i]);
    }
    ring_release(like);
}

/* A torus acts on an elliptic curve times a line, but its fixed points are two curves. */
static void fixed_curves_give_no_cells(void **state)
{
    (void)state;
    ring *r = written_ring(0, "s t | x y z");
    ideal a;
    written_ideal(&a, r, "x^3 + y^3 + z^3");
    assert_method(diamond_by_cells, &a, NULL);
    assert_method(diamond_by_cohomology, &a, "1 1 0 1 2 1 0 1 1");
    ideal_clear(&a);
    ring_release(r);
}

/* Where p divides the degree, the partial derivatives no longer give the form back. */
static void tiny_fields(void **state)
{
    (void)state;
    ring *r = written_ring(2, "x y z w");
    ideal a;
    written_ideal(&a, r, "x^3*y + y^3*z + z^3*w + w^3*x + x^4");
    assert_method(diamond_by_cohomology, &a, "1 0 1 0 20 0 1 0 1");
    assert_method(diamond_by_koszul, &a, "1 0 1 0 20 0 1 0 1");
    ideal_clear(&a);
    written_ideal(&a, r, "x*z, x*w, y*z, y*w");
    assert_method(diamond_by_cohomology, &a, "2 0 0 2");
    ideal_clear(&a);
    ring_release(r);
}

typedef enum { IN_CHOW_RING, BY_BOTT, BY_THEOREMS, BY_COUNTING } chern_method;

static void assert_chern_numbers(chern_method method, const ideal *a, const char *expected)
{
    const hodge_subject subject = {.z.ideal = a};
    fault why = {0};
    manifold x;
    open_manifold(&x, &subject, &why);
    chern_numbers numbers;
    chern_numbers_init(&numbers, x.dimension);
    bool done = true;
    if (method == IN_CHOW_RING) {
        chern_numbers_in_chow_ring(&numbers, &x);
    } else if (method == BY_BOTT) {
        assert_true(chern_numbers_by_bott(&done, &numbers, &x));
    } else {
        assert_true(chern_numbers_by_polar_classes(&numbers, method == BY_THEOREMS, &x));
    }
    assert_true(done);
    assert_numbers(numbers.values, numbers.count, expected);
    chern_numbers_clear(&numbers);
    manifold_clear(&x);
}

static void chern_numbers_by_every_route(void **state)
{
    (void)state;
    ideal cubic;
    ideal quadric;
    ideal scroll;
    fault why = {0};
    random_forms(&cubic, PRIME, "a b c d e", 1, (long[]){3});
    random_forms(&quadric, PRIME, "a b c d e f", 1, (long[]){2});
    assert_true(variety_segre(&scroll, 1, 2, NULL, &why));
    for (chern_method method = IN_CHOW_RING; method <= BY_COUNTING; method++) {
        if (method != BY_BOTT) {
            assert_chern_numbers(method, &cubic, "24 24 -6");
            assert_chern_numbers(method, &quadric, "512 224 98 48 6");
        }
        if (method != IN_CHOW_RING) {
            assert_chern_numbers(method, &scroll, "54 24 6");
        }
    }
    ideal_clear(&cubic);
    ideal_clear(&quadric);
    ideal_clear(&scroll);
}

static void chern_numbers_in_a_product(void **state)
{
    (void)state;
    ideal a;
    random_forms(&a, PRIME, "s t | x y z", 1, (long[]){1, 2});
    assert_chern_numbers(IN_CHOW_RING, &a, "5 7");
    assert_chern_numbers(BY_THEOREMS, &a, "5 7");
    assert_chern_numbers(BY_COUNTING, &a, "5 7");
    ideal_clear(&a);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ample_complete_intersections),
        cmocka_unit_test(complete_intersections_that_are_not_ample),
        cmocka_unit_test(named_varieties),
        cmocka_unit_test(fixed_curves_give_no_cells),
        cmocka_unit_test(tiny_fields),
        cmocka_unit_test(chern_numbers_by_every_route),
        cmocka_unit_test(chern_numbers_in_a_product),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
