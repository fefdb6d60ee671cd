/* The routes for singular varieties against the counts of critical points, which assume nothing,
 * and the identities between CSM classes, Mather classes, polar degrees and obstructions. */
#include "schemes.h"

#include "../../src/csm/orbits/orbits.h"
#include "../../src/csm/strata/strata.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/csm/polar.h"
#include "segrecalc/toolbox/toolbox.h"
#include "segrecalc/toolbox/varieties.h"

enum { LARGE_PRIME = 2147483647 };

typedef route_outcome (*class_route)(void *task, fault *why);

static options how, counting;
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

static route_outcome plain_orbits(chow_class *out, const scheme *z, class_kind kind, prime_run *run)
{
    return orbits_solve(&(orbits_request){.z = z, .kind = kind, .result = out}, run);
}

/* In the given coordinates alone. */
static route_outcome by_plain_orbits(void *task, fault *failure)
{
    return class_modulo_primes(task, plain_orbits, failure);
}

static route_outcome by_strata(void *data, fault *failure)
{
    const class_task *task = data;
    ideal thinner;
    ideal_init(&thinner, task->z->ideal->ring);
    stratification found = {0};
    const route_outcome outcome = csm_by_strata(task->out, &thinner, &found, task->z,
                                                &(prime_run){.how = how, .why = failure});
    stratification_clear(&found);
    ideal_clear(&thinner);
    return outcome;
}

static chow_class by_route(class_route run, const scheme *z, class_kind kind)
{
    chow_class out;
    chow_init(&out, z->ideal->ring);
    assert_int_equal(run(&(class_task){&out, z, kind, how}, &why), ROUTE_SOLVED);
    return out;
}

static void assert_declines(class_route run, const scheme *z, class_kind kind)
{
    chow_class out;
    chow_init(&out, z->ideal->ring);
    assert_int_equal(run(&(class_task){&out, z, kind, how}, &why), ROUTE_DECLINED);
    chow_clear(&out);
}

static chow_class counted_csm(const ideal *a)
{
    ideal zero;
    ideal_init(&zero, a->ring);
    chow_class csm;
    chow_class open;
    chow_init(&csm, a->ring);
    chow_init(&open, a->ring);
    prime_run run = {.how = how, .why = &why};
    assert_done(csm_of_open_set(&open, &(open_set){.y = &zero, .degree = 1, .removed = a}, &run) ==
                ROUTE_SOLVED);
    chow_set_tangent(&csm);
    chow_sub(&csm, &csm, &open);
    chow_clear(&open);
    ideal_clear(&zero);
    return csm;
}

static chow_class counted_mather(const ideal *a)
{
    chow_class mather;
    chow_init(&mather, a->ring);
    assert_done(mather_class(&mather, &(scheme){.ideal = a}, &counting, &why));
    return mather;
}

static void check_route(class_route run, const scheme *z)
{
    assert_same_class(by_route(run, z, KIND_CSM), counted_csm(z->ideal));
    assert_same_class(by_route(run, z, KIND_MATHER), counted_mather(z->ideal));
}

static void init_written(ideal *a, uint64_t p, const char *variables, const char *generators)
{
    ring *r = written_ring(p, variables);
    written_ideal(a, r, generators);
    ring_release(r);
}

static void add_random(ideal *a, const long *degrees, rng *random)
{
    assert_done(poly_random_form(ideal_add(a), degrees, random, a->ring, &why));
}

static const char *const symmetric_determinant = "a*d*f + 2*b*c*e - a*e^2 - d*c^2 - f*b^2";

static void cones_with_few_orbits_agree_with_the_counts(void **state)
{
    (void)state;
    static const char *const cones[][2] = {
        {"a b c d e f", symmetric_determinant}, {"a b c d e", "a*c - b^2, a*d - b*c, b*d - c^2"},
        {"a b c d", "a^2*d - b^2*c"},           {"a b c d", "a*b, c*d"},
        {"a b c | d e f", "a*e - b*d"},         {"a b c | d e", "a^2*d - b^2*e"},
    };
    rng random = rng_stream(how.seed++, 1);
    for (size_t i = 0; i < sizeof cones / sizeof *cones; i++) {
        ideal a;
        init_written(&a, LARGE_PRIME, cones[i][0], cones[i][1]);
        const scheme z = {.ideal = &a};
        check_route(by_plain_orbits, &z);
        add_random(&a, (long[]){a.ring->variables == 4 ? 2 : 1, 1}, &random);
        check_route(by_plain_orbits, &z);
        ideal_clear(&a);
    }
}

/* Initialises `a` with the image of five random monomials of degree 3 in three variables. */
static void init_toric(ideal *a, rng *random)
{
    ring *plane = projective_space(LARGE_PRIME, 2);
    ideal monomials;
    ideal_init(&monomials, plane);
    while (monomials.count < 5) {
        ulong exponents[3] = {0};
        for (int i = 0; i < 3; i++) {
            exponents[rng_below(random, 3)]++;
        }
        poly *f = ideal_add(&monomials);
        poly_push_term(f, 1, exponents, plane);
        if (has_generator(&(ideal){plane, monomials.count - 1, 0, monomials.generators}, f)) {
            poly_set_si(f, 0, plane);
            ideal_drop_zeros(&monomials);
        }
    }
    assert_done(ideal_image(a, &monomials, &how, &why));
    ideal_clear(&monomials);
    ring_release(plane);
}

static long obstruction_along_ideal(const ideal *x, const ideal *a, const options *way)
{
    fmpz_t value;
    fmpz_init(value);
    assert_done(obstruction_along(value, &(scheme){.ideal = a}, x, way, &why));
    const long small = fmpz_get_si(value);
    fmpz_clear(value);
    return small;
}

/* The orbits other than the fixed points have Euler characteristic 0. */
static void toric_surfaces_agree_with_the_counts(void **state)
{
    (void)state;
    for (int round = 0; round < 6; round++) {
        rng random = rng_stream(how.seed++, 1);
        ideal a;
        init_toric(&a, &random);
        check_route(by_plain_orbits, &(scheme){.ideal = &a});
        long weighted = 0;
        for (int v = 0; v < a.ring->variables; v++) {
            ideal point;
            ideal_init(&point, a.ring);
            for (int w = 1; w < a.ring->variables; w++) {
                poly_set_variable(ideal_add(&point), (v + w) % a.ring->variables, a.ring);
            }
            const long value = obstruction_along_ideal(&point, &a, &how);
            assert_int_equal(value, obstruction_along_ideal(&point, &a, &counting));
            weighted += value;
            ideal_clear(&point);
        }
        chow_class mather = counted_mather(&a);
        assert_int_equal(fmpz_get_si(chow_integral(&mather)), weighted);
        chow_clear(&mather);
        ideal_clear(&a);
    }
}

/* Initialises `made` with a matrix of random linear forms, and `a` with its minors. */
static void init_minors(ideal *a, construction *made, ring *r, size_t rows, size_t columns,
                        size_t size)
{
    rng random = rng_stream(how.seed++, 1);
    *made =
        (construction){.kind = CONSTRUCTION_MINORS, .size = size, .rows = rows, .columns = columns};
    ideal_init(&made->entries, r);
    ideal_init(&made->cuts, r);
    for (size_t i = 0; i < rows * columns; i++) {
        const bool second = r->blocks > 1 && i < columns;
        add_random(&made->entries, (long[]){!second, second}, &random);
    }
    const matrix_view m = {r, rows, columns, made->entries.generators};
    assert_done(ideal_minors(a, size, &m, &how, &why));
    ring_release(r);
}

static void clear_minors(ideal *a, construction *made)
{
    ideal_clear(a);
    ideal_clear(&made->entries);
    ideal_clear(&made->cuts);
}

static void matrices_of_forms_agree_with_the_counts(void **state)
{
    (void)state;
    ideal a;
    construction made;
    init_minors(&a, &made, projective_space(LARGE_PRIME, 4), 3, 3, 3);
    check_route(by_plain_orbits, &(scheme){.ideal = &a, .construction = &made});
    clear_minors(&a, &made);
    init_minors(&a, &made, written_ring(LARGE_PRIME, "a b c | d e"), 2, 2, 2);
    check_route(by_plain_orbits, &(scheme){.ideal = &a, .construction = &made});
    clear_minors(&a, &made);
}

/* 3 by 4 matrices of rank 2 in P^6 have 10 singular points; those of rank 1 have more relations. */
static void sections_are_recognised_from_their_equations(void **state)
{
    (void)state;
    for (size_t size = 2; size <= 3; size++) {
        ideal a;
        construction made;
        init_minors(&a, &made, projective_space(0, size == 2 ? 9 : 6), 3, 4, size);
        for (class_kind kind = KIND_CSM; kind <= KIND_MATHER; kind++) {
            assert_same_class(
                by_route(class_by_orbits, &(scheme){.ideal = &a}, kind),
                by_route(by_plain_orbits, &(scheme){.ideal = &a, .construction = &made}, kind));
        }
        clear_minors(&a, &made);
    }
    ideal a;
    rng random = rng_stream(how.seed++, 1);
    init_written(&a, 32003, "a b c d e f", symmetric_determinant);
    add_random(&a, (long[]){2}, &random);
    const chow_class plain = by_route(by_plain_orbits, &(scheme){.ideal = &a}, KIND_CSM);
    change_coordinates(&a, &random);
    assert_same_class(by_route(class_by_orbits, &(scheme){.ideal = &a}, KIND_CSM), plain);
    ideal_clear(&a);
}

/* The obstruction is 2 along the matrices of rank 1, so c_M = c_SM + their class. */
static void obstructions_relate_the_two_classes(void **state)
{
    (void)state;
    ideal a;
    ideal x;
    construction made;
    init_minors(&a, &made, projective_space(LARGE_PRIME, 5), 3, 3, 3);
    const matrix_view m = {a.ring, 3, 3, made.entries.generators};
    assert_done(ideal_minors(&x, 2, &m, &how, &why));
    assert_int_equal(obstruction_along_ideal(&x, &a, &counting), 2);
    fmpz_t value;
    fmpz_init(value);
    const scheme z = {.ideal = &a, .construction = &made};
    assert_done(obstruction_along(value, &z, &x, &how, &why));
    assert_int_equal(fmpz_get_si(value), 2);
    fmpz_clear(value);
    chow_class sum = by_route(by_plain_orbits, &z, KIND_CSM);
    chow_class singular = by_route(class_by_smoothness, &(scheme){.ideal = &x}, KIND_CSM);
    chow_add(&sum, &sum, &singular);
    assert_same_class(sum, counted_mather(&a));
    chow_clear(&singular);
    ideal_clear(&x);
    clear_minors(&a, &made);
}

static void near_misses_are_declined(void **state)
{
    (void)state;
    static const struct {
        class_route run;
        class_kind kind;
        uint64_t p;
        const char *variables, *generators;
    } misses[] = {
        /* A tangent hyperplane; one through the vertex; a fibre through a singular point. */
        {by_plain_orbits, KIND_CSM, 0, "a b c d", "a*d - b*c, a + b + c + d"},
        {by_plain_orbits, KIND_CSM, 0, "a b c d", "a*c - b^2, a + 2*b + 5*c"},
        {by_plain_orbits, KIND_CSM, 0, "a b c | d e", "a^2*d - b^2*e, a*d + 2*b*e + 3*a*e + b*d"},
        /* A quadric that is tangent to an edge of a toric surface. */
        {by_plain_orbits, KIND_CSM, 0, "a b c d",
         "a^3*d^2 - b^2*c^3, (a + b)^2 + c^2 + 3*d^2 + a*c + 5*b*d + c*d"},
        /* Two conjugate tori; an inseparable normalisation. */
        {by_plain_orbits, KIND_CSM, 0, "a b c", "a^2*c^2 + b^4"},
        {by_plain_orbits, KIND_CSM, 3, "a b c d", "a^3*d - b^3*c"},
        /* Not reduced; not pure. */
        {by_plain_orbits, KIND_MATHER, 0, "a b c", "a^2*b"},
        {by_plain_orbits, KIND_MATHER, 0, "a b c d", "a*b, a*c"},
        /* No complete intersection; a deep embedded point; a smaller component; a singular line. */
        {class_by_milnor_numbers, KIND_CSM, 0, "a b c d", "a*b, a*c, b*c"},
        {class_by_milnor_numbers, KIND_CSM, 0, "a b c", "a*b, a^9"},
        {class_by_milnor_numbers, KIND_CSM, 0, "a b c d", "a*b, a*c, a*d"},
        {class_by_milnor_numbers, KIND_CSM, 0, "a b c d", "a^2*d - b^2*c"},
        /* A quartic with the singularity y^2 = x^7, which a vector field moves. */
        {by_strata, KIND_CSM, 7, "a b c", "(b*c - a^2)^2 - a*b^3"},
        /* Wild cusps. */
        {class_by_milnor_numbers, KIND_CSM, 2, "a b c", "b^2*c - a^3"},
        {class_by_milnor_numbers, KIND_CSM, 3, "a b c", "b^2*c^2 - a^3*c - a^4"},
    };
    for (size_t i = 0; i < sizeof misses / sizeof *misses; i++) {
        ideal a;
        init_written(&a, misses[i].p, misses[i].variables, misses[i].generators);
        assert_declines(misses[i].run, &(scheme){.ideal = &a}, misses[i].kind);
        ideal_clear(&a);
    }
}

static void milnor_numbers_agree_with_the_counts(void **state)
{
    (void)state;
    static const char *const varieties[][2] = {
        {"a b c", "b^2*c^3 - a^5"},
        {"a b c", "(a^2 + c^2)^2 - b^2*c^2 + b^4"},
        {"a b c d", "d*a^2 + b^3 + c^3"},
        {"a b c d", "a^2 + b^2 + c^2, a*b + 2*c^2"},
        {"a b c d e", "a*b + c*d, a^2 + b^2 + c*e + 3*d^2"},
        {"a b c | d e f", "b^2*c - a^3 - a^2*c, d*b - e*a, d*c - f*a, e*c - f*b"},
    };
    rng random = rng_stream(how.seed++, 1);
    for (size_t i = 0; i < sizeof varieties / sizeof *varieties; i++) {
        ideal a;
        init_written(&a, LARGE_PRIME, varieties[i][0], varieties[i][1]);
        const scheme z = {.ideal = &a};
        assert_same_class(by_route(class_by_milnor_numbers, &z, KIND_MATHER), counted_mather(&a));
        if (a.ring->blocks == 1) {
            change_coordinates(&a, &random);
            assert_same_class(by_route(class_by_milnor_numbers, &z, KIND_CSM), counted_csm(&a));
        }
        ideal_clear(&a);
    }
}

/* The Milnor numbers add up to p or more in each. */
static void tameness_is_decided_point_by_point(void **state)
{
    (void)state;
    static const struct {
        uint64_t p;
        const char *variables, *generators;
        long euler;
    } tame[] = {
        {3, "a b c d", "a*b*c + a*b*d + a*c*d + b*c*d", 9 - 4},
        {2, "a b c", "a^2*b^2 + b^2*c^2 + c^2*a^2 + a*b*c*(a + b + c)", -4 + 4},
        {3, "a b c", "b^2*c^2 - a^4 + b^4", -4 + 3},
        {3, "a b c", "a^4*c + b^4*c + a^5 + a*b^4 + b^5", -10 + 9},
    };
    for (size_t i = 0; i < sizeof tame / sizeof *tame; i++) {
        ideal a;
        init_written(&a, tame[i].p, tame[i].variables, tame[i].generators);
        chow_class csm = by_route(class_by_milnor_numbers, &(scheme){.ideal = &a}, KIND_CSM);
        assert_int_equal(fmpz_get_si(chow_integral(&csm)), tame[i].euler);
        chow_clear(&csm);
        ideal_clear(&a);
    }
}

int main(void)
{
    how = counting = options_default();
    counting.route = ROUTE_RESIDUAL;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cones_with_few_orbits_agree_with_the_counts),
        cmocka_unit_test(toric_surfaces_agree_with_the_counts),
        cmocka_unit_test(matrices_of_forms_agree_with_the_counts),
        cmocka_unit_test(sections_are_recognised_from_their_equations),
        cmocka_unit_test(obstructions_relate_the_two_classes),
        cmocka_unit_test(near_misses_are_declined),
        cmocka_unit_test(milnor_numbers_agree_with_the_counts),
        cmocka_unit_test(tameness_is_decided_point_by_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
