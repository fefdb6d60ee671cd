/* Identities of the Chow ring on seeded random classes, and the text of a class. */
#include "written.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/chow/chow.h"

enum { ROUNDS = 30, MOST_FACTORS = 3 };

static void init_random(chow_class *a, const int *dimensions, int factors, rng *random)
{
    chow_init_product(a, dimensions, factors);
    for (size_t i = 0; i < a->size; i++) {
        fmpz_set_si(a->coefficients + i, (long)rng_next(random) * (long)rng_below(random, 2));
    }
    fmpz_one(a->coefficients);
}

static void assert_text(const chow_class *a, const char *expected)
{
    char *text = chow_text(a);
    assert_string_equal(text, expected);
    memory_free(text);
}

static void check_inverses(const chow_class *a, const chow_class *b)
{
    chow_class c;
    chow_init_like(&c, a);
    chow_pow(&c, b, 3);
    chow_mul(&c, a, &c);
    for (int i = 0; i < 3; i++) {
        chow_div(&c, &c, b);
    }
    assert_true(chow_equal(&c, a));
    chow_rebase(&c, 1);
    chow_rebase(&c, -1);
    assert_true(chow_equal(&c, a));
    memo *facts = memo_new();
    chow_remember(facts, "b", b);
    assert_false(chow_recall(&c, facts, "a"));
    assert_true(chow_recall(&c, facts, "b"));
    assert_true(chow_equal(&c, b));
    memo_free(facts);
    chow_clear(&c);
}

static void operations_undo_each_other(void **state)
{
    (void)state;
    rng random = rng_stream(1, 1);
    for (int round = 0; round < ROUNDS; round++) {
        int dimensions[MOST_FACTORS];
        for (int b = 0; b < MOST_FACTORS; b++) {
            dimensions[b] = (int)rng_below(&random, 5);
        }
        chow_class a;
        chow_class b;
        init_random(&a, dimensions, 1 + round % MOST_FACTORS, &random);
        init_random(&b, dimensions, 1 + round % MOST_FACTORS, &random);
        check_inverses(&a, &b);
        chow_clear(&a);
        chow_clear(&b);
    }
}

static void known_classes_read_as_written(void **state)
{
    (void)state;
    chow_class a;
    chow_init_product(&a, (int[]){2, 1}, 2);
    assert_text(&a, "0");
    assert_int_equal(chow_codimension(&a), 4);
    chow_set_tangent(&a);
    assert_text(&a, "1 + 3*H1 + 2*H2 + 3*H1^2 + 6*H1*H2 + 6*H1^2*H2");
    chow_rebase(&a, -1);
    chow_dual(&a, &a);
    assert_text(&a, "1 - H1 - H2 + H1^2 + H1*H2 - H1^2*H2");
    chow_clear(&a);

    chow_class b;
    chow_init_product(&a, (int[]){3}, 1);
    chow_init_like(&b, &a);
    chow_set_linear(&a, 0, (long[]){-1});
    chow_set_linear(&b, 1, (long[]){2});
    chow_twist(&a, &a, &b);
    assert_text(&a, "-H + 2*H^2 - 4*H^3");
    chow_clear(&a);
    chow_clear(&b);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operations_undo_each_other),
        cmocka_unit_test(known_classes_read_as_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
