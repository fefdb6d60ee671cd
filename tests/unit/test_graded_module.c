/* The length from graded linear algebra, against Porteous's formula and against F4. */
#include "segrecalc/f4/forms.h"
#include "segrecalc/f4/graded_module.h"
#include "segrecalc/f4/measure.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { POSITIONS = 3, VARIABLES = 4 };
static const int degrees[POSITIONS] = {2, 1, 2};

/* A vector of this degree whose entries are random forms. */
static void add_vector(flat_system *relations, int degree, const field *k, rng *random)
{
    flat_poly *vector = flat_system_add(relations);
    for (int i = 0; i < POSITIONS; i++) {
        const int gap = degree - degrees[i];
        flat_poly form = flat_random_form(&gap, (int[]){0, VARIABLES}, 1, k, random);
        flat_add_scaled(vector, &form, 1, VARIABLES, POSITIONS, i, k);
        flat_poly_clear(&form);
    }
}

static bool find_length(long *length, const flat_system *relations, const field *k)
{
    const length_options how = {POSITIONS, degrees, .degree_bound = 20, .size_bound = 500,
                                .seed = 1};
    return graded_module_length(length, relations, k, &how);
}

/* Two more columns than rows drop rank at points of P^3; one more leaves none. */
static void cokernels_of_general_matrices(void **state)
{
    (void)state;
    static const uint64_t primes[] = {2, 7, 101, 32749, 2147483647, 2305843009213693951};
    rng random = rng_stream(31, 0);
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++) {
        field k;
        field_init_at_least(&k, primes[i], 1e5);
        flat_system relations;
        flat_system_init(&relations, POSITIONS + VARIABLES);
        long length = 0;
        for (int column = 0; column < POSITIONS + 2; column++) {
            assert_true(column != POSITIONS + 1 || !find_length(&length, &relations, &k));
            add_vector(&relations, 3, &k, &random);
        }
        /* Porteous: the coefficient of t^3 in (1 + 3t)^5 / ((1 + 2t)^2 (1 + t)). */
        assert_true(find_length(&length, &relations, &k));
        assert_int_equal(length, 10 * 27 - 10 * 9 * 5 + 5 * 3 * 17 - 49);
        add_vector(&relations, 6, &k, &random);
        assert_true(find_length(&length, &relations, &k));
        assert_int_equal(length, 0);
        flat_system_clear(&relations);
    }
}

/* Multiples of relations by all variables leave a part of finite length, which must not count. */
static void agrees_with_f4_on_unsaturated_modules(void **state)
{
    (void)state;
    rng random = rng_stream(32, 0);
    field k;
    field_init_prime(&k, 2147483647);
    for (int trial = 0; trial < 12; trial++) {
        flat_system relations;
        flat_system_init(&relations, POSITIONS + VARIABLES);
        for (int column = 0; column < POSITIONS + 2; column++) {
            add_vector(&relations, 2 + (int)rng_below(&random, 3), &k, &random);
        }
        for (int v = VARIABLES - 1; v >= 0; v--) {
            flat_poly *multiple = flat_system_add(&relations);
            flat_add_scaled(multiple, &relations.polys[0], 1, relations.variables, 0, -1, &k);
            for (size_t t = 0; t < multiple->length; t++) {
                flat_term(multiple, t, relations.variables)[POSITIONS + v] +=
                    (exponent)(1 + trial % 2);
            }
        }
        relations.polys[0].length = 0;
        int dimension = 0;
        fmpz_t expected;
        fmpz_init(expected);
        fault why;
        const int weights[POSITIONS + VARIABLES] = {2, 1, 2, 1, 1, 1, 1};
        assert_true(measure_size(&dimension, expected, &relations, &k,
                                 (f4_options){.weights = weights, .positions = POSITIONS}, &why));
        long length = 0;
        assert_true(find_length(&length, &relations, &k));
        assert_int_equal(length, dimension == 1 ? fmpz_get_si(expected) : 0);
        fmpz_clear(expected);
        flat_system_clear(&relations);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cokernels_of_general_matrices),
        cmocka_unit_test(agrees_with_f4_on_unsaturated_modules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
