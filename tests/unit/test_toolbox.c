/* Known ideals, and identities between the operations on seeded random ones, over every field. */
#include "written.h"

#include "segrecalc/smooth/singular_locus.h"
#include "segrecalc/toolbox/toolbox.h"

enum { ROUNDS = 12 * SAMPLE_FIELDS };

typedef bool (*binary)(ideal *, const ideal *, const ideal *, const options *, fault *);

static options how;
static fault why;

static bool intersect(ideal *out, const ideal *a, const ideal *b, const options *settings,
                      fault *failure)
{
    return ideal_intersect(out, (ideal[]){*a, *b}, 2, settings, failure);
}

/* a = operation(a, b) */
static void apply(ideal *a, binary operation, const ideal *b)
{
    ideal result;
    assert_true(operation(&result, a, b, &how, &why));
    ideal_swap(a, &result);
    ideal_clear(&result);
}

static void assert_gives(binary operation, const char *left, const char *right, const char *result)
{
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        ring *r = written_ring(sample_characteristics[i], "x y z");
        ideal a;
        ideal b;
        written_ideal(&a, r, left);
        written_ideal(&b, r, right);
        apply(&a, operation, &b);
        assert_generators(&a, result);
        ideal_clear(&b);
        ring_release(r);
    }
}

static void known_results_have_minimal_generators(void **state)
{
    (void)state;
    assert_gives(ideal_saturate, "x^2, x*y, x*z", "x, y, z", "x");
    assert_gives(ideal_saturate, "x^3*y*z, x^5", "y, z", "x^3*y*z, x^5");
    assert_gives(ideal_saturate, "x*y*(x + y)*z^9", "z", "x^2*y + x*y^2");
    assert_gives(ideal_saturate, "x^2*(y + 1), x*z", "x", "z, y + 1");
    assert_gives(ideal_quotient, "x^3, y^3", "x*y", "y^2, x^2");
    assert_gives(ideal_quotient, "x^2, y^2", "x, y", "y^2, x*y, x^2");
    assert_gives(intersect, "x, y", "y, z", "y, x*z");
    assert_gives(intersect, "x^2 + y*z, x*y", "1", "x*y, x^2 + y*z");
    assert_gives(ideal_product, "x, y", "x, y", "x^2, x*y, y^2");
    assert_gives(ideal_product, "x, x*y, 0", "z", "x*z");
}

static void zero_and_the_unit_ideal(void **state)
{
    (void)state;
    assert_gives(ideal_saturate, "x", "0", "1");
    assert_gives(ideal_saturate, "", "", "1");
    assert_gives(ideal_saturate, "0", "x, y", "");
    assert_gives(ideal_saturate, "x^2", "y, 1", "x^2");
    assert_gives(ideal_quotient, "1", "x, y", "1");
    assert_gives(intersect, "x", "", "");
    assert_gives(intersect, "x + 1, x", "1", "1");
    assert_gives(ideal_product, "", "x", "");
}

/* Calls the check on three random ideals at a time; every other round they are inhomogeneous. */
static void for_samples(void (*check)(ideal *a, ideal *b, ideal *c))
{
    rng random = rng_stream(3, 0);
    for (int round = 0; round < ROUNDS; round++) {
        const bool homogeneous = round % 2 == 0;
        ring *r = written_ring(sample_characteristics[round % SAMPLE_FIELDS],
                               homogeneous ? "x y z w" : "x y z");
        ideal samples[3];
        for (int i = 0; i < 3; i++) {
            sample_ideal(&samples[i], r, 2, homogeneous, &random);
        }
        apply(&samples[0], ideal_product, &samples[1]);
        check(&samples[0], &samples[1], &samples[2]);
        for (int i = 0; i < 3; i++) {
            ideal_clear(&samples[i]);
        }
        ring_release(r);
    }
}

/* a : bc = (a : b) : c, and a : (b + c) = (a : b) meet (a : c). */
static void check_quotient_laws(ideal *a, ideal *b, ideal *c)
{
    ideal both;
    ideal left;
    ideal right;
    assert_true(ideal_product(&both, b, c, &how, &why));
    assert_true(ideal_quotient(&left, a, &both, &how, &why));
    assert_true(ideal_quotient(&right, a, b, &how, &why));
    apply(&right, ideal_quotient, c);
    assert_same_ideal(&left, &right);
    ideal_clear(&both);
    ideal_sum(&both, b, c);
    assert_true(ideal_quotient(&left, a, &both, &how, &why));
    assert_true(ideal_quotient(&right, a, b, &how, &why));
    apply(a, ideal_quotient, c);
    apply(&right, intersect, a);
    assert_same_ideal(&left, &right);
    ideal_clear(&both);
}

static void check_saturation_is_the_last_quotient(ideal *a, ideal *b, ideal *c)
{
    (void)c;
    ideal saturation;
    assert_true(ideal_saturate(&saturation, a, b, &how, &why));
    for (bool stable = false; !stable;) {
        ideal next;
        assert_true(ideal_quotient(&next, a, b, &how, &why));
        assert_true(ideal_equal(&stable, &next, a, &how, &why));
        ideal_swap(a, &next);
        ideal_clear(&next);
    }
    assert_same_ideal(&saturation, a);
}

/* a meet (f) = f (a : f), which ties the two methods together. */
static void check_intersection_with_an_element(ideal *a, ideal *b, ideal *c)
{
    (void)b;
    ideal quotient;
    ideal_keep(c, (bool[]){true, false});
    assert_true(ideal_quotient(&quotient, a, c, &how, &why));
    apply(&quotient, ideal_product, c);
    apply(a, intersect, c);
    assert_same_ideal(&quotient, a);
}

/* Eliminating t from a + (t f - 1) gives a : f^oo. */
static void check_elimination_saturates(ideal *a, ideal *b, ideal *c)
{
    (void)c;
    const int t = a->ring->variables;
    ring *wide = ring_new_projective(a->ring, t + 1);
    const int place[] = {0, 1, 2, 3};
    ideal_keep(b, (bool[]){true, false});
    ideal_move(a, wide, place);
    ideal_move(b, wide, place);
    ideal saturation;
    ideal eliminated;
    assert_true(ideal_saturate(&saturation, a, b, &how, &why));
    poly *inverse = ideal_add(a);
    poly_set_variable(inverse, t, wide);
    poly_mul(inverse, inverse, b->generators, wide);
    poly_push_term(inverse, -1, (ulong[5]){0}, wide);
    poly_sort_terms(inverse, wide);
    assert_true(ideal_eliminate(&eliminated, a, &t, 1, &how, &why));
    assert_same_ideal(&saturation, &eliminated);
    ring_release(wide);
}

static void check_powers_are_products(ideal *a, ideal *b, ideal *c)
{
    ideal cube;
    ideal_clear(a);
    ideal_sum(a, b, c);
    assert_true(ideal_power(&cube, a, 3, &how, &why));
    ideal product;
    assert_true(ideal_product(&product, a, a, &how, &why));
    apply(&product, ideal_product, a);
    assert_same_ideal(&cube, &product);
}

static void identities_hold(void **state)
{
    (void)state;
    for_samples(check_quotient_laws);
    for_samples(check_saturation_is_the_last_quotient);
    for_samples(check_intersection_with_an_element);
    for_samples(check_elimination_saturates);
    for_samples(check_powers_are_products);
}

static void equal_compares_ideals_and_not_schemes(void **state)
{
    (void)state;
    ring *r = written_ring(0, "x y");
    ideal a;
    ideal b;
    bool equal = true;
    written_ideal(&a, r, "x");
    written_ideal(&b, r, "x^2, x*y");
    assert_true(ideal_equal(&equal, &a, &b, &how, &why));
    assert_false(equal);
    ideal_clear(&a);
    ideal_clear(&b);
    ring_release(r);
}

static void assert_closure(const char *variables, const char *affine, int h, const char *closure)
{
    ring *r = written_ring(0, variables);
    ideal a;
    ideal out;
    written_ideal(&a, r, affine);
    assert_true(ideal_homogenize(&out, &a, h, &how, &why));
    assert_ideal_is(&out, closure);
    assert_refused(ideal_homogenize(&out, &a, 0, &how, &why), &why, FAULT_INPUT, "does not use");
    ideal_clear(&out);
    ideal_clear(&a);
    ring_release(r);
}

static void homogenize_adds_nothing_at_infinity(void **state)
{
    (void)state;
    assert_closure("x y z h", "y - x^2, z - x^3", 3, "y*h - x^2, z*h - x*y, x*z - y^2");
    assert_closure("x y h | s t", "x*s - t, y*s - 2*t", 2, "x*s - t*h, (2*x - y)*s, (2*x - y)*t");
}

static void images_keep_the_scale_of_each_form(void **state)
{
    (void)state;
    ring *r = written_ring(0, "s t");
    ideal forms;
    ideal out;
    written_ideal(&forms, r, "s^2/3, 5*s*t, t^2, 0");
    assert_true(ideal_image(&out, &forms, &how, &why));
    assert_generators(&out, "x3, x1^2 - 75*x0*x2");
    poly_set_variable(ideal_add(&forms), 0, r);
    assert_refused(ideal_image(&out, &forms, &how, &why), &why, FAULT_INPUT, "one degree");
    ideal_clear(&out);
    ideal_clear(&forms);
    ring_release(r);
}

static void assert_singular(uint64_t p, const char *variables, const char *text, const char *locus)
{
    ring *r = written_ring(p, variables);
    ideal a;
    ideal out;
    written_ideal(&a, r, text);
    assert_true(ideal_singular_locus(&out, &a, &how, &why));
    assert_ideal_is(&out, locus);
    ideal_clear(&a);
    ring_release(r);
}

static void singular_loci(void **state)
{
    (void)state;
    assert_singular(0, "x y z", "y^2*z - x^3", "x^2, y*z, y^2");
    assert_singular(2, "x y z", "x*y + z^2", "x, y, z^2");
    assert_singular(0, "x y", "y^2 - x^2 - x^3", "x, y");
    assert_singular(0, "x y z", "", "1");
    /* Smaller components: two lines that meet, and a nodal curve, each beside a plane. */
    assert_singular(2, "x y z", "z^2 - z, x*y*z", "x, y, z - 1");
    assert_singular(0, "x y z", "z^2 - z, z*(y^2 - x^2 - x^3)", "x, y, z - 1");
    assert_singular(0, "x y z", "1", "1");
    /* A point; the cone's larger component x = y = 0 must not lower the codimension. */
    assert_singular(0, "x y | s t u", "x, y*s, y*t", "x, y*s, y*t, y^2");
}

int main(void)
{
    how = options_default();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_results_have_minimal_generators),
        cmocka_unit_test(zero_and_the_unit_ideal),
        cmocka_unit_test(identities_hold),
        cmocka_unit_test(equal_compares_ideals_and_not_schemes),
        cmocka_unit_test(homogenize_adds_nothing_at_infinity),
        cmocka_unit_test(images_keep_the_scale_of_each_form),
        cmocka_unit_test(singular_loci),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
