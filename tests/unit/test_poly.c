#include "written.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/ring/factor.h"

#include <string.h>

static void assert_text(char *text, const char *expected)
{
    assert_string_equal(text, expected);
    memory_free(text);
}

static void rings_print_with_ranges(void **state)
{
    (void)state;
    ring *r = written_ring(7, "x8 x9 x10 y z1 z2 | a01 a02 a03 t_0 t_1 t_2");
    assert_text(ring_text(r), "ZZ/7[x8..x10, y, z1, z2 | a01, a02, a03, t_0..t_2]");
    assert_int_equal(ring_dimension(r), 10);
    ring *other = ring_new_modulo(r, 11);
    assert_false(ring_equal(r, other));
    ring_release(other);
    other = ring_new_modulo(r, 7);
    assert_true(ring_equal(r, other));
    ring_release(other);
    ring_release(r);
}

static void polynomials_print_with_signs_and_fractions(void **state)
{
    (void)state;
    ideal a;
    ring *r = written_ring(0, "x y");
    written_ideal(&a, r, "-x^2/2 + y - 1, 0, 1, -x*y");
    assert_generators(&a, "-1/2*x^2 + y - 1, 0, 1, -x*y");
    ring_release(r);
    r = written_ring(7, "x y");
    written_ideal(&a, r, "6*x + 3*y + 4");
    assert_generators(&a, "-x + 3*y - 3");
    ring_release(r);
}

static void printing_reads_back(void **state)
{
    (void)state;
    rng random = rng_stream(1, 0);
    for (int round = 0; round < 20 * SAMPLE_FIELDS; round++) {
        ring *r = written_ring(sample_characteristics[round % SAMPLE_FIELDS], "x y x1 x12");
        ideal a;
        ideal again;
        sample_ideal(&a, r, 1, false, &random);
        poly_pow(a.generators, a.generators, 25, r);
        char *text = poly_text(a.generators, r);
        written_ideal(&again, r, text);
        assert_true(poly_equal(a.generators, again.generators, r));
        memory_free(text);
        ideal_clear(&again);
        ideal_clear(&a);
        ring_release(r);
    }
}

static void complex_arithmetic_is_exact(void **state)
{
    (void)state;
    ring *r = ring_new_numbered(RING_COMPLEX, 0, &(int){1}, 1);
    ideal a;
    written_ideal(&a, r, "x0, 2, 0");
    poly *f = a.generators;
    poly_set_imaginary_unit(&f[2], r);
    poly_add(&f[0], &f[0], &f[2], r);
    poly_pow(&f[0], &f[0], 3, r);
    poly_add(&f[1], &f[1], &f[2], r);
    poly_div_constant(&f[2], &f[2], &f[1], r);
    assert_generators(&a, "x0^3 - 3*x0 + 3*ii*x0^2 - ii, 2 + ii, 0.2 + 0.4*ii");
    ring_release(r);
}

static void complex_coefficients_print_as_decimals(void **state)
{
    (void)state;
    ring *r = ring_new_numbered(RING_COMPLEX, 0, &(int){1}, 1);
    ideal a;
    written_ideal(&a, r, "25/2*x0^2 - 3/2000*x0 + 1/3, (2^100 - 1)/(3*2^100)*2");
    assert_text(poly_text(a.generators, r), "12.5*x0^2 - 0.0015*x0 + 1/3");
    char *text = poly_text_rounded(&a.generators[1], r);
    assert_in_range(strlen(text), 21, 23);
    assert_string_equal(text + strspn(text, "0.6"), "7");
    memory_free(text);
    ideal_clear(&a);
    ring_release(r);
}

static void sums_and_maps_collect_terms(void **state)
{
    (void)state;
    ring *r = written_ring(0, "x y z");
    ideal a;
    written_ideal(&a, r, "x*z, y/3, -x*z, z^2, x");
    poly_sum(&a.generators[0], a.generators, a.count, r);
    poly_map(&a.generators[1], r, &a.generators[0], (int[]){1, 1, -1}, r);
    poly_normalise(&a.generators[2], &a.generators[1], r);
    assert_generators(&a, "z^2 + x + 1/3*y, 4/3*y + 1, 4*y + 3, 0, 0");
    ring_release(r);
}

static void homogeneity_is_by_block(void **state)
{
    (void)state;
    ring *r = written_ring(0, "x y | s t");
    ideal a;
    fault why;
    long m[2];
    written_ideal(&a, r, "x^2*s, 0, y*t^3, x + s");
    ideal_multidegree(m, &a);
    assert_int_equal(m[0], 2);
    assert_int_equal(m[1], 3);
    assert_refused(ideal_require_homogeneous(&a, &why), &why, FAULT_INPUT, "generator 4, x + s,");
    ideal_clear(&a);
    ring_release(r);
}

static void assert_bounded(const poly *f, bulk estimate, const ring *r)
{
    const bulk actual = bulk_of(f, r);
    assert_true(actual.terms <= estimate.terms + 1e-6);
    assert_true(actual.degree <= estimate.degree);
    assert_true(actual.bits <= estimate.bits + 1e-6);
}

static void estimates_bound_the_real_size(void **state)
{
    (void)state;
    rng random = rng_stream(2, 0);
    ring *r = written_ring(0, "x y z");
    for (int round = 0; round < 100; round++) {
        ideal a;
        sample_ideal(&a, r, 2, round % 2 == 0, &random);
        poly *f = a.generators;
        const bulk power = bulk_power(bulk_of(&f[0], r), 9);
        poly_pow(&f[0], &f[0], 9, r);
        assert_bounded(&f[0], power, r);
        poly_mul(&f[0], &f[0], &f[1], r);
        assert_bounded(&f[0], bulk_product(power, bulk_of(&f[1], r), r), r);
        ideal_clear(&a);
    }
    ring_release(r);
}

static void factors_lose_their_multiplicities(void **state)
{
    (void)state;
    fault why;
    for (int i = 0; i < SAMPLE_FIELDS; i++) {
        ring *r = written_ring(sample_characteristics[i], "x y z");
        ideal a;
        ideal factors;
        written_ideal(&a, r, "5*x^6*(x*z + y^2)^2*(y + z)^3");
        assert_true(poly_factors(&factors, a.generators, r, &why));
        assert_int_equal(factors.count, 3);
        assert_ideal_is(&factors, "x, y^2, y + z");
        ideal_clear(&a);
        ring_release(r);
    }
}

static void flat_terms_come_back_in_any_order(void **state)
{
    (void)state;
    rng random = rng_stream(8, 0);
    for (int variables = 1; variables <= 20; variables++) {
        ring *r = ring_new_numbered(RING_PRIME, 101, &variables, 1);
        flat_system list;
        flat_system_init(&list, variables);
        flat_poly *scrambled = flat_system_add(&list);
        const uint64_t most = variables % 3 == 0 ? 3000 : 3;
        for (int term = 0; term < 30; term++) {
            exponent *exponents = flat_poly_add_term(scrambled, rng_below(&random, 101), variables);
            for (int v = 0; v < variables; v++) {
                exponents[v] = (exponent)rng_below(&random, most);
            }
        }
        ideal pushed;
        ideal packed;
        ideal_init_take_flat(&pushed, &list, r);
        assert_true(nmod_mpoly_is_canonical(pushed.generators->modular, r->modular));
        ideal_to_flat(&list, &pushed, 101);
        ideal_init_take_flat(&packed, &list, r);
        assert_true(poly_equal(packed.generators, pushed.generators, r));
        ideal_clear(&packed);
        ideal_clear(&pushed);
        ring_release(r);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rings_print_with_ranges),
        cmocka_unit_test(polynomials_print_with_signs_and_fractions),
        cmocka_unit_test(printing_reads_back),
        cmocka_unit_test(complex_arithmetic_is_exact),
        cmocka_unit_test(complex_coefficients_print_as_decimals),
        cmocka_unit_test(sums_and_maps_collect_terms),
        cmocka_unit_test(homogeneity_is_by_block),
        cmocka_unit_test(estimates_bound_the_real_size),
        cmocka_unit_test(flat_terms_come_back_in_any_order),
        cmocka_unit_test(factors_lose_their_multiplicities),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
