/* Segre classes in a variety, products and polar degrees, on seeded random input. */
#include "schemes.h"

#include "../../src/segre/relative/cycle.h"
#include "segrecalc/csm/polar.h"
#include "segrecalc/segre/relative.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

enum { ROUNDS = 4 * SAMPLE_FIELDS, LARGE_PRIME = 2147483647 };

static options how;
static fault why;

/* Clears both. */
static void assert_same_class(chow_class *a, chow_class *b)
{
    assert_true(chow_equal(a, b));
    chow_clear(a);
    chow_clear(b);
}

static void add_random_form(ideal *a, const long *degrees, rng *random)
{
    assert_true(poly_random_form(ideal_add(a), degrees, random, a->ring, &why));
}

static void init_segre_in(chow_class *segre, const ideal *x, const ideal *y)
{
    chow_init(segre, x->ring);
    int dimension = 0;
    assert_true(relative_segre(segre, &dimension, &(scheme){.ideal = x}, &(scheme){.ideal = y},
                               &how, &why));
}

/* The second form is the sum over residuals, which the query would pass by for the whole space. */
static void the_whole_space_gives_the_segre_class(void **state)
{
    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        rng random = rng_stream(how.seed++, 1);
        ring *r = projective_space(sample_characteristics[round % SAMPLE_FIELDS], 3);
        ideal x;
        ideal zero;
        sample_ideal(&x, r, 3, true, &random);
        ideal_init(&zero, r);
        chow_class plain;
        chow_class inside;
        chow_init(&plain, r);
        assert_true(scheme_segre(&plain, &(scheme){.ideal = &x}, &how, &why));
        init_segre_in(&inside, &x, &zero);
        assert_true(chow_equal(&inside, &plain));
        cycle whole;
        assert_true(cycle_init(&whole, &(scheme){.ideal = &zero}, &how, &why));
        assert_true(cycle_segre(&inside, &x, 3, 0, &whole, &how, &why));
        assert_same_class(&inside, &plain);
        chow_clear(&whole.class);
        ideal_clear(&x);
        ideal_clear(&zero);
        ring_release(r);
    }
}

/* A general quadric is transversal to X, so s(X + Y, Y) = 2 H s(X), by either route. */
static void a_general_hypersurface_cuts_the_class(void **state)
{
    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        rng random = rng_stream(how.seed++, 1);
        ring *r = projective_space(round % 2 == 0 ? 0 : LARGE_PRIME, 4);
        ideal x;
        ideal y;
        sample_ideal(&x, r, 4, true, &random);
        ideal_init(&y, r);
        add_random_form(&y, (long[]){2}, &random);
        chow_class cut;
        chow_class inside;
        chow_init(&cut, r);
        assert_true(scheme_segre(&cut, &(scheme){.ideal = &x}, &how, &why));
        cycle_apply_generators(&cut, &y, 0, chow_mul);
        how.route = round % 4 < 2 ? ROUTE_AUTO : ROUTE_RESIDUAL;
        init_segre_in(&inside, &x, &y);
        how.route = ROUTE_AUTO;
        assert_same_class(&inside, &cut);
        ideal_clear(&x);
        ideal_clear(&y);
        ring_release(r);
    }
}

/* A general element of the power P^e has multiplicity e along the linear space P. */
static void multiplicity_is_the_order_of_vanishing(void **state)
{
    (void)state;
    for (int round = 0; round < ROUNDS; round++) {
        rng random = rng_stream(how.seed++, 1);
        ring *r = projective_space(round % 2 == 0 ? 0 : LARGE_PRIME, 4);
        const unsigned long order = 1 + (unsigned long)round % 3;
        ideal x;
        ideal power;
        ideal y;
        ideal_init(&x, r);
        ideal_init(&y, r);
        for (int i = 0; i < 2 + round % 4 % 3; i++) {
            add_random_form(&x, (long[]){1}, &random);
        }
        assert_true(ideal_power(&power, &x, order, &how, &why));
        ideal_add(&y);
        for (size_t i = 0; i < power.count; i++) {
            add_random_form(&y, (long[]){1}, &random);
            poly_mul(&y.generators[1], &y.generators[1], &power.generators[i], r);
            poly_add(&y.generators[0], &y.generators[0], &y.generators[1], r);
            ideal_keep(&y, (bool[]){true, false});
        }
        fmpz_t found;
        fmpz_init(found);
        assert_true(relative_multiplicity(found, &(scheme){.ideal = &x}, &(scheme){.ideal = &y},
                                          &how, &why));
        assert_int_equal(fmpz_get_ui(found), order);
        fmpz_clear(found);
        ideal_clear(&x);
        ideal_clear(&power);
        ideal_clear(&y);
        ring_release(r);
    }
}

/* The self-intersection of a divisor is known from its equation, and is all excess. */
static void a_divisor_meets_itself_in_its_square(void **state)
{
    (void)state;
    for (int round = 0; round < ROUNDS / 2; round++) {
        rng random = rng_stream(how.seed++, 1);
        ring *r = written_ring(LARGE_PRIME, round % 2 == 0 ? "x y z w" : "x y z | s t");
        ideal a;
        ideal y;
        ideal_init(&a, r);
        ideal_init(&y, r);
        add_random_form(&a, (long[]){1 + round / 2 % 2, 1}, &random);
        add_random_form(&y, (long[]){1 + round % 3, 1}, &random);
        chow_class product;
        chow_class expected;
        chow_init(&product, r);
        chow_init(&expected, r);
        const scheme divisor = {.ideal = &a};
        assert_true(
            relative_product(&product, &divisor, &divisor, &(scheme){.ideal = &y}, &how, &why));
        chow_set_linear(&expected, 1, NULL);
        ideal_add_all(&y, &a);
        ideal_add_all(&y, &a);
        cycle_apply_generators(&expected, &y, 0, chow_mul);
        assert_same_class(&product, &expected);
        ideal_clear(&a);
        ideal_clear(&y);
        ring_release(r);
    }
}

/* The default route derives them from the Chern class; the residual route counts critical points.
 */
static void assert_routes_agree(const ideal *a)
{
    chow_class derived;
    chow_class counted;
    chow_init(&derived, a->ring);
    chow_init(&counted, a->ring);
    assert_true(polar_classes(&derived, &(scheme){.ideal = a}, &how, &why));
    options counting = how;
    counting.route = ROUTE_RESIDUAL;
    assert_true(polar_classes(&counted, &(scheme){.ideal = a}, &counting, &why));
    assert_same_class(&derived, &counted);
}

static void polar_degrees_of_smooth_varieties_follow_from_chern_classes(void **state)
{
    (void)state;
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        rng random = rng_stream(how.seed++, 1);
        ring *like = projective_space(sample_characteristics[i], 1);
        ideal varieties[3];
        assert_true(variety_rational_normal_curve(&varieties[0], 5, like, &why));
        assert_true(variety_veronese(&varieties[1], 2, 2, like, &why));
        assert_true(variety_segre(&varieties[2], 1, 2, like, &why));
        for (int v = 0; v < 3; v++) {
            change_coordinates(&varieties[v], &random);
            assert_routes_agree(&varieties[v]);
            ideal_clear(&varieties[v]);
        }
        ring_release(like);
    }
}

int main(void)
{
    how = options_default();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_whole_space_gives_the_segre_class),
        cmocka_unit_test(a_general_hypersurface_cuts_the_class),
        cmocka_unit_test(multiplicity_is_the_order_of_vanishing),
        cmocka_unit_test(a_divisor_meets_itself_in_its_square),
        cmocka_unit_test(polar_degrees_of_smooth_varieties_follow_from_chern_classes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
