/* Known decompositions, and identities on seeded random ideals, over every field. */
#include "written.h"

#include "segrecalc/smooth/singular_locus.h"
#include "segrecalc/toolbox/components.h"
#include "segrecalc/toolbox/toolbox.h"

#include <string.h>

static options how;
static fault why;

/* `sizes` is a list such as "1:3 1:1" of dimensions and degrees. */
static void assert_sizes(uint64_t characteristic, const char *variables, const char *generators,
                         const char *sizes)
{
    ring *r = written_ring(characteristic, variables);
    ideal a;
    component_list list;
    char found[200] = "";
    written_ideal(&a, r, generators);
    assert_true(ideal_minimal_primes(&list, &a, &how, &why));
    for (size_t i = 0; i < list.count; i++) {
        const size_t used = strlen(found);
        (void)snprintf(found + used, sizeof found - used, "%s%d:%ld", i > 0 ? " " : "",
                       list.items[i].dimension, (long)fmpz_get_si(list.items[i].degree));
    }
    assert_string_equal(found, sizes);
    component_list_clear(&list);
    ideal_clear(&a);
    ring_release(r);
}

static void assert_radical(uint64_t characteristic, const char *generators, const char *expected)
{
    ring *r = written_ring(characteristic, "x y z u v");
    ideal a;
    ideal radical;
    written_ideal(&a, r, generators);
    assert_true(ideal_radical(&radical, &a, &how, &why));
    assert_ideal_is(&radical, expected);
    ideal_clear(&a);
    ring_release(r);
}

static void components_that_no_factor_shows(void **state)
{
    (void)state;
    /* x = y or x = -y, for two square roots of one function. */
    assert_sizes(0, "x y u v", "x^2 - u*v, y^2 - u*v + (x^2 - u*v)", "1:2 1:2");
    /* The Galois group is the four-group, so no fibre is irreducible, though the curve is. */
    assert_sizes(0, "x y u v", "x^2 - u*v, y^2 - u^2 - v^2", "1:4");
    assert_sizes(0, "x y u v", "x^2 - u^2 + v^2, y^2 - u^2 - v^2", "1:4");
    assert_sizes(0, "x y z u v", "x^2 - u*v, y^2 - u^2 - v^2, z^2 - x*y", "1:8");
    /* Square roots of 2, 3 and 6; modulo 23 they are all rational. */
    assert_sizes(0, "x y z h", "x^2 - 2*h^2, y^2 - 3*h^2, z^2 - 6*h^2", "0:4 0:4");
    assert_sizes(23, "x y h", "x^2 - 2*h^2, y^2 - 3*h^2", "0:1 0:1 0:1 0:1");
    /* GF(8) tensor GF(8) is three fields, and GF(4) tensor GF(8) one. */
    assert_sizes(2, "x y", "x^3 + x + 1, y^3 + y^2 + 1", "0:3 0:3 0:3");
    assert_sizes(2, "x y", "x^2 + x + 1, y^3 + y^2 + 1", "0:6");
    /* Two conjugate skew lines. */
    assert_sizes(0, "x y z w", "x^2 + y^2, z^2 + w^2, x*z + y*w, x*w - y*z", "1:2");
    assert_sizes(3, "x y z w", "x^2 + y^2, z^2 + w^2, x*z + y*w, x*w - y*z", "1:2");
}

static void inseparable_projections(void **state)
{
    (void)state;
    /* Each variable has an irreducible polynomial over k(u, v), and no element generates. */
    assert_sizes(2, "x y u v", "x^2 + u, y^2 + v", "2:4");
    assert_sizes(3, "x y u v", "x^3 - u, y^3 - v", "2:9");
    /* Here too, yet (x*y + z)^2 lies in the ideal. */
    assert_radical(2, "x^2 + u, y^2 + v, z^2 + u*v", "x^2 + u, y^2 + v, x*y + z");
    assert_radical(3, "x^3 - u, y^3 - v, z^3 - u*v", "x^3 - u, y^3 - v, x*y - z");
    assert_radical(0, "x^2 + u, y^2 + v, z^2 + u*v", "x^2 + u, y^2 + v, z^2 + u*v");
}

static void edges(void **state)
{
    (void)state;
    assert_sizes(0, "x y z", "", "2:1");
    assert_sizes(0, "x y z", "1", "");
    assert_sizes(0, "x y z", "x^2 + y*z, y^2 + x*z, z^2 + 2*x*y", "-1:0");
    /* The diagonal of P^1 x P^1 is a conic; (x, y) has no points. */
    assert_sizes(0, "x y | s t", "x*t - y*s", "1:2");
    assert_sizes(0, "x y | s t", "x*s, y*s", "1:1 -1:0");
    assert_sizes(5, "x y z | s t", "x*s, y*s", "2:1 1:1");
    assert_radical(0, "", "");
    assert_radical(2, "x, x + 1", "1");
}

static bool lies_on(const ideal *x, const ideal *y)
{
    bool contained = false;
    assert_true(ideal_contained(&contained, x, y, &how, &why));
    return contained;
}

static void check_decomposition(const ideal *a)
{
    component_list list;
    ideal radical;
    ideal meet;
    assert_true(ideal_minimal_primes(&list, a, &how, &why));
    assert_true(ideal_radical(&radical, a, &how, &why));
    assert_true(lies_on(a, &radical) && lies_on(&radical, a));
    written_ideal(&meet, a->ring, "1");
    for (size_t i = 0; i < list.count; i++) {
        ideal pair[] = {meet, list.items[i].prime};
        assert_false(lies_on(&pair[1], &pair[0]));
        assert_true(ideal_intersect(&meet, pair, 2, &how, &why));
        ideal_clear(&pair[0]);
    }
    assert_same_ideal(&meet, &radical);
    component_list_clear(&list);
}

static void primes_are_needed_and_meet_in_the_radical(void **state)
{
    (void)state;
    for (uint64_t round = 0; round < 6 * SAMPLE_FIELDS; round++) {
        rng random = rng_stream(round, 0);
        ring *projective = written_ring(sample_characteristics[round % SAMPLE_FIELDS], "x y z w");
        ring *r = ring_new_in_space(projective, SPACE_AFFINE);
        ideal a;
        sample_ideal(&a, r, 2 + round % 3, round % 2 == 0, &random);
        check_decomposition(&a);
        ideal_clear(&a);
        ring_release(r);
        ring_release(projective);
    }
}

/* For a scheme of pure dimension the minors give the singular locus. */
static void singular_points_agree_with_the_minors(void **state)
{
    (void)state;
    int singular = 0;
    int smooth = 0;
    for (uint64_t round = 0; round < 4 * SAMPLE_FIELDS; round++) {
        rng random = rng_stream(round, 1);
        ring *r = written_ring(sample_characteristics[round % SAMPLE_FIELDS], "x y z w");
        ideal y;
        ideal locus;
        component_list list;
        sample_ideal(&y, r, 2, true, &random);
        assert_true(ideal_components(&list, &y, &how, &why));
        assert_true(ideal_singular_locus(&locus, &y, &how, &why));
        for (size_t i = 0; list.items[0].dimension == 1 && i <= list.count; i++) {
            const ideal *x = i < list.count ? &list.items[i].prime : &locus;
            bool contained = false;
            assert_true(ideal_contained_in_singular_locus(&contained, x, &y, &how, &why));
            assert_int_equal(contained, lies_on(x, &locus));
            ++*(contained ? &singular : &smooth);
        }
        component_list_clear(&list);
        ideal_clear(&locus);
        ideal_clear(&y);
        ring_release(r);
    }
    assert_true(singular > 0 && smooth > 0);
}

int main(void)
{
    how = options_default();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(components_that_no_factor_shows),
        cmocka_unit_test(inseparable_projections),
        cmocka_unit_test(edges),
        cmocka_unit_test(primes_are_needed_and_meet_in_the_radical),
        cmocka_unit_test(singular_points_agree_with_the_minors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
