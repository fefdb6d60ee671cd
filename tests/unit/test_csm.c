/* Identities of CSM classes on seeded random ideals, and each route against the others. */
#include "schemes.h"

#include "../../src/csm/strata/strata.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/csm/csm.h"
#include "segrecalc/segre/segre.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

enum { ROUNDS = 24, SPACES = 4, LARGE_PRIME = 2147483647 };

static const char *const spaces[SPACES] = {"x y z", "x y z w", "x y z | s t", "x y | s t | u v"};

static options how;
static fault why;

static void assert_done(bool done)
{
    if (!done) {
        fail_msg("%s", why.message);
    }
}

/* Clears both. */
static void assert_same_class(chow_class a, chow_class b)
{
    char *left = chow_text(&a);
    char *right = chow_text(&b);
    assert_string_equal(left, right);
    memory_free(left);
    memory_free(right);
    chow_clear(&a);
    chow_clear(&b);
}

static chow_class csm_minus(const ideal *a, const ideal *removed)
{
    chow_class csm;
    chow_init(&csm, a->ring);
    assert_done(csm_class(&csm, &(scheme){.ideal = a}, removed, &how, &why));
    return csm;
}

static chow_class csm_of(const ideal *a)
{
    return csm_minus(a, NULL);
}

static long euler_of(const ideal *a)
{
    fmpz_t euler;
    fmpz_init(euler);
    assert_done(csm_euler(euler, &(scheme){.ideal = a}, NULL, &how, &why));
    const long value = fmpz_get_si(euler);
    fmpz_clear(euler);
    return value;
}

/* Forms with two or three terms, which are mostly singular and meet badly. */
static void add_sparse_form(ideal *a, rng *random)
{
    const ring *r = a->ring;
    uint64_t degrees[3];
    for (int b = 0; b < r->blocks; b++) {
        degrees[b] = r->blocks == 1 ? 2 + rng_below(random, 2) : (b == 0) + rng_below(random, 2);
    }
    poly *f = ideal_add(a);
    const uint64_t terms = 2 + rng_below(random, 2);
    for (uint64_t t = 0; t < terms; t++) {
        ulong exponents[8] = {0};
        for (int b = 0; b < r->blocks; b++) {
            for (uint64_t i = 0; i < degrees[b]; i++) {
                exponents[r->block_start[b] +
                          (int)rng_below(random, (uint64_t)ring_block_size(r, b))]++;
            }
        }
        poly_push_term(f, 1 + (long)rng_below(random, 3), exponents, r);
    }
    poly_sort_terms(f, r);
}

static void init_sparse(ideal *a, ring *r, int count, rng *random)
{
    ideal_init(a, r);
    for (int i = 0; i < count; i++) {
        add_sparse_form(a, random);
    }
}

/* Calls `check` on ideals in each space, over QQ and over ZZ/p in turn. */
static void for_random_ideals(void (*check)(ideal *a, rng *random), bool over_rationals)
{
    for (int round = 0; round < ROUNDS; round++) {
        rng random = rng_stream(how.seed++, 1);
        const bool rational = over_rationals && round / SPACES % 2 == 0;
        ring *r = written_ring(rational ? 0 : LARGE_PRIME, spaces[round % SPACES]);
        ideal a;
        init_sparse(&a, r, 1 + (int)rng_below(&random, 2) + round % 2, &random);
        check(&a, &random);
        ideal_clear(&a);
        ring_release(r);
    }
}

static void check_union(ideal *a, rng *random)
{
    ideal b;
    ideal either;
    init_sparse(&b, a->ring, 2, random);
    assert_done(ideal_intersect(&either, (ideal[]){*a, b}, 2, &how, &why));
    chow_class sum = csm_of(a);
    chow_class rest = csm_minus(&b, a);
    chow_add(&sum, &sum, &rest);
    chow_clear(&rest);
    assert_same_class(csm_of(&either), sum);
    ideal_clear(&b);
    ideal_clear(&either);
}

static void unions_follow_inclusion_and_exclusion(void **state)
{
    (void)state;
    for_random_ideals(check_union, true);
}

/* Mixing the generators of the square hides that they factor. */
static void check_thickening(ideal *a, rng *random)
{
    ideal square;
    assert_done(ideal_power(&square, a, 2, &how, &why));
    if (a->ring->blocks == 1) {
        change_generators(&square, random);
    }
    change_coordinates(&square, random);
    assert_same_class(csm_of(&square), csm_of(a));
    ideal_clear(&square);
}

static void thickening_and_coordinates_change_nothing(void **state)
{
    (void)state;
    for_random_ideals(check_thickening, true);
}

static void check_euler(ideal *a, rng *random)
{
    chow_class csm = csm_of(a);
    assert_int_equal(euler_of(a), fmpz_get_si(chow_integral(&csm)));
    change_coordinates(a, random);
    assert_int_equal(euler_of(a), fmpz_get_si(chow_integral(&csm)));
    chow_clear(&csm);
}

static void fixed_points_give_the_top_degree(void **state)
{
    (void)state;
    for_random_ideals(check_euler, true);
}

static chow_class csm_by_complement(const ideal *a)
{
    ideal zero;
    ideal_init(&zero, a->ring);
    chow_class csm = csm_of(&zero);
    chow_class open;
    chow_init_like(&open, &csm);
    prime_run run = {.how = how, .why = &why};
    assert_done(csm_of_open_set(&open, &(open_set){.y = &zero, .degree = 1, .removed = a}, &run) ==
                ROUTE_SOLVED);
    chow_sub(&csm, &csm, &open);
    chow_clear(&open);
    ideal_clear(&zero);
    return csm;
}

static void check_complement(ideal *a, rng *random)
{
    (void)random;
    assert_same_class(csm_by_complement(a), csm_of(a));
}

static void critical_points_agree_with_splitting(void **state)
{
    (void)state;
    for_random_ideals(check_complement, false);
}

static void check_strata(ideal *a, rng *random)
{
    (void)random;
    int dimension = 0;
    assert_done(scheme_dimension(&dimension, &(scheme){.ideal = a}, &how, &why));
    if (dimension < 1) {
        return;
    }
    ideal thin;
    ideal_init_copy(&thin, a);
    chow_class csm;
    chow_init(&csm, a->ring);
    for (bool thinned = true; thinned;) {
        ideal thinner;
        ideal_init(&thinner, a->ring);
        prime_run run = {.how = how, .why = &why};
        stratification found = {0};
        assert_done(csm_by_strata(&csm, &thinner, &found, &(scheme){.ideal = &thin}, &run) ==
                    ROUTE_SOLVED);
        thinned = thinner.count > 0;
        ideal_swap(&thin, &thinner);
        ideal_clear(&thinner);
        stratification_clear(&found);
    }
    assert_same_class(csm, csm_by_complement(a));
    ideal_clear(&thin);
}

static void strata_agree_with_the_complement(void **state)
{
    (void)state;
    for_random_ideals(check_strata, false);
}

/* Appends the generators, with their variables numbered from `shift` on. */
static void add_moved(ideal *out, const ideal *a, int shift)
{
    int place[8];
    for (int v = 0; v < a->ring->variables; v++) {
        place[v] = v + shift;
    }
    ideal moved;
    ideal_init_map(&moved, out->ring, a, place);
    ideal_add_all(out, &moved);
    ideal_clear(&moved);
}

static long top_degree_of(const ideal *a)
{
    chow_class csm = csm_of(a);
    const long top = fmpz_get_si(chow_integral(&csm));
    chow_clear(&csm);
    assert_int_equal(euler_of(a), top);
    return top;
}

static void check_product_and_cone(ideal *a, rng *random)
{
    if (a->ring->blocks > 1) {
        return;
    }
    const int n = a->ring->variables;
    ring *plane = projective_space(a->ring->characteristic, 2);
    ring *both = ring_new_numbered(plane->kind, plane->characteristic, (int[]){n, 3}, 2);
    ring *larger = projective_space(a->ring->characteristic, n);
    ideal b;
    ideal product;
    ideal cone;
    init_sparse(&b, plane, 1, random);
    ideal_init(&product, both);
    ideal_init(&cone, larger);
    add_moved(&product, a, 0);
    add_moved(&product, &b, n);
    add_moved(&cone, a, 0);
    change_coordinates(&product, random);
    change_coordinates(&cone, random);
    assert_int_equal(top_degree_of(&product), euler_of(a) * euler_of(&b));
    assert_int_equal(top_degree_of(&cone), euler_of(a) + 1);
    ideal_clear(&b);
    ideal_clear(&product);
    ideal_clear(&cone);
    ring_release(plane);
    ring_release(both);
    ring_release(larger);
}

static void products_multiply_and_cones_add_a_point(void **state)
{
    (void)state;
    for_random_ideals(check_product_and_cone, true);
}

/* General forms cut out a smooth scheme; the complement route makes no use of that. */
static void check_smooth(ideal *a, rng *random)
{
    long degrees[3];
    for (size_t i = 0; i < a->count; i++) {
        poly_multidegree(degrees, &a->generators[i], a->ring);
        assert_done(poly_random_form(&a->generators[i], degrees, random, a->ring, &why));
    }
    chow_class chern;
    chow_class milnor;
    chow_init(&chern, a->ring);
    chow_init(&milnor, a->ring);
    assert_done(scheme_chern(&chern, &(scheme){.ideal = a}, &how, &why));
    assert_done(csm_milnor(&milnor, &(scheme){.ideal = a}, &how, &why));
    assert_true(chow_is_zero(&milnor));
    assert_same_class(csm_by_complement(a), chern);
    chow_clear(&milnor);
}

static void smooth_schemes_have_their_chern_class(void **state)
{
    (void)state;
    for_random_ideals(check_smooth, false);
}

int main(void)
{
    how = options_default();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unions_follow_inclusion_and_exclusion),
        cmocka_unit_test(thickening_and_coordinates_change_nothing),
        cmocka_unit_test(fixed_points_give_the_top_degree),
        cmocka_unit_test(critical_points_agree_with_splitting),
        cmocka_unit_test(strata_agree_with_the_complement),
        cmocka_unit_test(products_multiply_and_cones_add_a_point),
        cmocka_unit_test(smooth_schemes_have_their_chern_class),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
