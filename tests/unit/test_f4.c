/* Finite fields, F4 and Hilbert series, on seeded random input. */
#include "segrecalc/base/parallel.h"
#include "segrecalc/f4/f4.h"
#include "segrecalc/f4/hilbert.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { VARIABLES = 5, FIELDS = 16 };

static field test_field(int index)
{
    static const struct {
        uint64_t p;
        double size;
    } choices[FIELDS] = {
        {2, 1},          {3, 1},    {32749, 1},       {2147483647, 1}, {2305843009213693951, 1},
        {2, 1 << 10},    {7, 1000}, {32749, 1 << 20}, {32749, 0x1p40}, {2147483647, 0x1p40},
        {4294967311, 1}, {2, 1e30}, {3, 1e30},        {5, 1e30},       {13, 1e30},
        {17, 1e6},
    };
    field k;
    field_init_at_least(&k, choices[index].p, choices[index].size);
    return k;
}

static void add_random_poly(flat_system *list, int terms, int degree, bool homogeneous,
                            const field *k, rng *random)
{
    flat_poly *f = flat_system_add(list);
    for (int i = 0; i < terms; i++) {
        exponent *exponents = flat_poly_add_term(f, field_random(random, k), list->variables);
        const uint64_t total =
            homogeneous ? (uint64_t)degree : rng_below(random, (uint64_t)degree + 1);
        for (uint64_t j = 0; j < total; j++) {
            exponents[rng_below(random, (uint64_t)list->variables)]++;
        }
    }
}

static flat_system groebner(const flat_system *generators, const field *k, f4_options how)
{
    flat_system basis;
    fault why;
    assert_true(f4_groebner(&basis, generators, k, &how, &why));
    return basis;
}

static void add_shifted(flat_poly *sum, const flat_poly *f, const flat_poly *other, element scale,
                        const field *k)
{
    for (size_t i = 0; i < f->length; i++) {
        exponent *term =
            flat_poly_add_term(sum, field_mul(scale, f->coefficients[i], k), VARIABLES);
        for (size_t j = 0; j < VARIABLES; j++) {
            const int gap = other->exponents[j] - f->exponents[j];
            term[j] = (exponent)(f->exponents[i * VARIABLES + j] + (gap > 0 ? gap : 0));
        }
    }
}

static void assert_reduce_to_zero(const flat_system *polys, const flat_system *basis,
                                  const field *k, const f4_options *how)
{
    flat_system remainders;
    f4_normal_forms(&remainders, polys, basis, k, how);
    assert_int_equal(remainders.count, polys->count);
    for (size_t i = 0; i < remainders.count; i++) {
        assert_int_equal(remainders.polys[i].length, 0);
    }
    flat_system_clear(&remainders);
}

static void assert_same(const flat_system *a, const flat_system *b)
{
    assert_int_equal(a->count, b->count);
    for (size_t i = 0; i < a->count; i++) {
        const size_t length = a->polys[i].length;
        assert_int_equal(length, b->polys[i].length);
        assert_memory_equal(a->polys[i].coefficients, b->polys[i].coefficients,
                            length * sizeof(element));
        assert_memory_equal(a->polys[i].exponents, b->polys[i].exponents,
                            length * (size_t)a->variables * sizeof(exponent));
    }
}

static void field_axioms_hold(void **state)
{
    (void)state;
    rng random = rng_stream(1, 0);
    for (int trial = 0; trial < 50 * FIELDS; trial++) {
        const field k = test_field(trial % FIELDS);
        const element a = field_random(&random, &k);
        const element b = field_random(&random, &k);
        const element c = field_random(&random, &k);
        assert_int_equal(field_add(a, field_neg(a, &k), &k), 0);
        assert_int_equal(field_mul(field_mul(a, b, &k), c, &k),
                         field_mul(a, field_mul(c, b, &k), &k));
        assert_int_equal(field_mul(a, field_add(b, c, &k), &k),
                         field_add(field_mul(a, b, &k), field_mul(a, c, &k), &k));
        assert_true(a == 0 || field_mul(a, field_inv(a, &k), &k) == 1);
    }
}

static void s_pairs_and_generators_reduce_to_zero(void **state)
{
    (void)state;
    rng random = rng_stream(2, 0);
    for (int trial = 0; trial < 3 * FIELDS; trial++) {
        const field k = test_field(trial % FIELDS);
        const f4_options how = {.eliminated = trial % 3, .seed = (uint64_t)trial};
        flat_system generators;
        flat_system_init(&generators, VARIABLES);
        for (int i = 0; i < 4; i++) {
            add_random_poly(&generators, 4, 2 + i % 2, trial % 2 == 0, &k, &random);
        }
        flat_system basis = groebner(&generators, &k, how);
        for (size_t i = 0; i < basis.count; i++) {
            for (size_t j = 0; j < i; j++) {
                flat_poly *s_pair = flat_system_add(&generators);
                add_shifted(s_pair, &basis.polys[i], &basis.polys[j], 1, &k);
                add_shifted(s_pair, &basis.polys[j], &basis.polys[i], field_neg(1, &k), &k);
            }
        }
        assert_reduce_to_zero(&generators, &basis, &k, &how);
        flat_system_clear(&basis);
        flat_system_clear(&generators);
    }
}

/* The reduced basis is unique, so kernels, threads and seeds have to give the very same one. */
static void kernels_and_threads_agree(void **state)
{
    (void)state;
    rng random = rng_stream(3, 0);
    for (int index = 0; index < FIELDS; index++) {
        const field k = test_field(index);
        flat_system generators;
        flat_system_init(&generators, index == 2 ? 10 : 7);
        for (int i = 1; i < generators.variables; i++) {
            add_random_poly(&generators, 80, 2, true, &k, &random);
        }
        parallel_set_threads(1);
        flat_system portable =
            groebner(&generators, &k, (f4_options){.kernel = F4_KERNEL_PORTABLE});
        parallel_set_threads(3);
        for (f4_kernel kernel = F4_KERNEL_BEST; kernel <= F4_KERNEL_AVX512; kernel++) {
            flat_system other =
                groebner(&generators, &k, (f4_options){.kernel = kernel, .seed = 9});
            assert_same(&portable, &other);
            flat_system_clear(&other);
        }
        flat_system_clear(&portable);
        flat_system_clear(&generators);
    }
}

static void assert_size(const flat_system *generators, const field *k, int positions, int dimension,
                        long degree)
{
    flat_system leads =
        groebner(generators, k, (f4_options){.positions = positions, .leads_only = true});
    hilbert_series series;
    hilbert_series_init(&series, &leads, positions);
    fmpz_t found;
    fmpz_init(found);
    hilbert_degree(found, &series);
    assert_int_equal(series.dimension, dimension);
    assert_int_equal(fmpz_get_si(found), degree);
    fmpz_clear(found);
    hilbert_series_clear(&series);
    flat_system_clear(&leads);
}

static void general_forms_obey_bezout(void **state)
{
    (void)state;
    rng random = rng_stream(4, 0);
    const field k = test_field(3);
    flat_system generators;
    flat_system_init(&generators, VARIABLES);
    long product = 1;
    for (int count = 1; count <= VARIABLES; count++) {
        const int degree = 2 + count % 3;
        add_random_poly(&generators, 3000, degree, true, &k, &random);
        product *= degree;
        assert_size(&generators, &k, 0, VARIABLES - count, product);
    }
    flat_system_clear(&generators);
}

static exponent *add_term_in(flat_poly *f, element coefficient, int variable, int variables)
{
    exponent *term = flat_poly_add_term(f, coefficient, variables);
    term[variable] = 1;
    return term;
}

/* The critical points of a product of powers of general linear forms l_i, with y_i = u_i / l_i. */
static flat_system likelihood_equations(int unknowns, int forms, const field *k, rng *random)
{
    flat_system list;
    flat_system_init(&list, forms + unknowns);
    for (int i = 0; i < forms + unknowns; i++) {
        flat_system_add(&list);
    }
    for (int i = 0; i < forms; i++) {
        flat_poly_add_term(&list.polys[i], field_random(random, k), list.variables);
        add_term_in(&list.polys[i], field_random(random, k), i, list.variables);
        for (int x = forms; x < list.variables; x++) {
            const element slope = field_random(random, k);
            add_term_in(&list.polys[i], slope, i, list.variables)[x] = 1;
            add_term_in(&list.polys[x], slope, i, list.variables);
        }
    }
    return list;
}

/* Degrees fall here, so pairs are taken in portions. There is one point for each bounded region. */
static void critical_points_obey_varchenko(void **state)
{
    (void)state;
    rng random = rng_stream(6, 0);
    const field k = test_field(3);
    flat_system equations = likelihood_equations(4, 11, &k, &random);
    for (int threads = 1; threads <= 3; threads += 2) {
        parallel_set_threads(threads);
        assert_size(&equations, &k, 0, 0, 10 * 9 * 8 * 7 / 24);
    }
    flat_system_clear(&equations);
}

/* With h = (p - 1) / 2, the rows x_i + h * (y - z) reduce the sum of h * x_i * w, or its negative,
 * to a multiple of (y - z) * w. No products are larger. */
static void extreme_residues_do_not_overflow(void **state)
{
    (void)state;
    enum { ROWS = 70, Y = ROWS, Z, W, ALL };
    const field k = test_field(3);
    const element half = k.mod.n / 2;
    for (int trial = 0; trial < 6; trial++) {
        flat_system generators;
        flat_system_init(&generators, ALL);
        flat_system_add(&generators);
        for (int i = 0; i < ROWS; i++) {
            add_term_in(generators.polys, half + (element)(trial % 2), i, ALL)[W] = 1;
            flat_poly *row = flat_system_add(&generators);
            add_term_in(row, 1, i, ALL);
            add_term_in(row, half, Y, ALL);
            add_term_in(row, half + 1, Z, ALL);
        }
        const f4_options how = {.kernel = (f4_kernel)(F4_KERNEL_PORTABLE + trial / 2)};
        flat_system basis = groebner(&generators, &k, how);
        assert_int_equal(basis.count, ROWS + 1);
        assert_int_equal(basis.polys[ROWS].length, 2);
        assert_int_equal(basis.polys[ROWS].coefficients[1], k.mod.n - 1);
        flat_system_clear(&basis);
        flat_system_clear(&generators);
    }
}

/* A general 3 x 5 matrix of linear forms drops rank in codimension 3 and degree C(5, 2). */
static void cokernel_obeys_porteous(void **state)
{
    (void)state;
    enum { ROWS = 3 };
    rng random = rng_stream(5, 0);
    const field k = test_field(3);
    flat_system relations;
    flat_system_init(&relations, ROWS + VARIABLES);
    for (int column = 0; column < 5; column++) {
        flat_poly *relation = flat_system_add(&relations);
        for (int i = 0; i < ROWS * VARIABLES; i++) {
            exponent *term =
                flat_poly_add_term(relation, field_random(&random, &k), ROWS + VARIABLES);
            term[i % ROWS] = term[ROWS + i / ROWS] = 1;
        }
    }
    assert_size(&relations, &k, ROWS, VARIABLES - 3, 10);
    flat_poly_add_term(flat_system_add(&relations), 1, ROWS + VARIABLES)[ROWS] = 2;
    assert_size(&relations, &k, ROWS, VARIABLES - 4, 20);
    flat_system_clear(&relations);
}

static void degree_overflow_is_refused(void **state)
{
    (void)state;
    const field k = test_field(2);
    flat_system generators;
    flat_system_init(&generators, 3);
    for (int i = 0; i < 2; i++) {
        flat_poly *f = flat_system_add(&generators);
        exponent *lead = flat_poly_add_term(f, 1, 3);
        lead[i] = 40000;
        lead[1 - i] = 1;
        flat_poly_add_term(f, 1, 3)[2] = 40001;
    }
    flat_system basis;
    fault why;
    assert_false(f4_groebner(&basis, &generators, &k, &(f4_options){0}, &why));
    assert_int_equal(why.kind, FAULT_LIMIT);
    flat_system_clear(&basis);
    flat_system_clear(&generators);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(field_axioms_hold),
        cmocka_unit_test(s_pairs_and_generators_reduce_to_zero),
        cmocka_unit_test(kernels_and_threads_agree),
        cmocka_unit_test(general_forms_obey_bezout),
        cmocka_unit_test(critical_points_obey_varchenko),
        cmocka_unit_test(extreme_residues_do_not_overflow),
        cmocka_unit_test(cokernel_obeys_porteous),
        cmocka_unit_test(degree_overflow_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
