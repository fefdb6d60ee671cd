/* The operations here return their input, spoiling it for chosen primes as a bad prime would. */
#include "written.h"

#include "segrecalc/toolbox/lift.h"
#include "segrecalc/toolbox/toolbox.h"

#define LARGE "123456789012345678901234567890123456789*x - 98765432109876543210987654321098765431*y"

typedef struct {
    int *calls;
    unsigned spoiled; /* a bit for each call */
    const char *wrong;
} sabotage;

static bool unreliable_first(ideal *a, const modular_job *job)
{
    const sabotage *plan = job->data;
    const int call = (*plan->calls)++;
    a->count--;
    poly_clear(&a->generators[1], a->ring);
    if (call < 32 && (plan->spoiled >> call) % 2 == 1) {
        ideal wrong;
        written_ideal(&wrong, a->ring, plan->wrong);
        ideal_swap(a, &wrong);
        ideal_clear(&wrong);
    }
    return true;
}

/* Returns the number of primes used. */
static int assert_lifts(const char *text, unsigned spoiled, const char *wrong, int trials)
{
    options how = options_default();
    how.trials = trials;
    ring *r = written_ring(0, "x y");
    ideal a;
    ideal out;
    fault why;
    int calls = 0;
    written_ideal(&a, r, text);
    ideal_add(&a);
    const sabotage plan = {&calls, spoiled, wrong};
    const lift_request request = {"test", unreliable_first, &plan, &a, 1, r};
    assert_true(lift_compute(&out, &request, &how, &why));
    assert_generators(&out, text);
    ideal_clear(&a);
    ring_release(r);
    return calls;
}

static void primes_with_other_leads_are_outvoted(void **state)
{
    (void)state;
    assert_lifts(LARGE, 0x3, "y", 1);
    assert_lifts(LARGE, 0x15, "1", 1);
    assert_lifts("x - y", 0x2, "y", 1);
}

static void primes_with_wrong_coefficients_are_overcome(void **state)
{
    (void)state;
    assert_lifts(LARGE, 0x3, "x + y", 1);
    assert_lifts("2*x - 3*y", 0x5, "x + 1", 1);
}

static void trials_ask_for_more_primes(void **state)
{
    (void)state;
    assert_int_equal(assert_lifts("x - y", 0, "", 1), 3);
    assert_int_equal(assert_lifts("x - y", 0, "", 9), 10);
}

static bool count_calls(ideal *a, const modular_job *job)
{
    (void)a;
    ++*((const sabotage *)job->data)->calls;
    return true;
}

static void an_unchanged_input_needs_only_to_be_confirmed(void **state)
{
    (void)state;
    const options how = options_default();
    ring *r = written_ring(0, "x y");
    ideal a;
    ideal out;
    fault why;
    int calls = 0;
    written_ideal(&a, r, LARGE);
    const lift_request request = {"test", count_calls, &(sabotage){.calls = &calls}, &a, 1, r};
    assert_true(lift_compute(&out, &request, &how, &why));
    assert_generators(&out, LARGE);
    assert_int_equal(calls, primes_to_confirm(ideal_bits(&a), &how));
    ideal_clear(&a);
    ring_release(r);
}

/* The generators differ by the very prime that the seed draws first. */
static void an_input_aimed_at_the_first_prime_is_right(void **state)
{
    (void)state;
    const options how = options_default();
    ring *r = written_ring(0, "x y");
    ideal a;
    ideal out;
    fault why;
    prime_source primes;
    written_ideal(&a, r, "x + y, x");
    prime_source_init(&primes, &a, 1, how.seed);
    poly_push_term(&a.generators[1], (long)prime_source_next(&primes) + 1, (ulong[]){0, 1}, r);
    poly_sort_terms(&a.generators[1], r);
    prime_source_clear(&primes);
    assert_true(ideal_groebner(&out, &a, &how, &why));
    assert_generators(&out, "y, x");
    assert_true(ideal_trim(&out, &a, &how, &why));
    assert_int_equal(out.count, 2);
    ideal_clear(&out);
    ideal_clear(&a);
    ring_release(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(primes_with_other_leads_are_outvoted),
        cmocka_unit_test(primes_with_wrong_coefficients_are_overcome),
        cmocka_unit_test(trials_ask_for_more_primes),
        cmocka_unit_test(an_unchanged_input_needs_only_to_be_confirmed),
        cmocka_unit_test(an_input_aimed_at_the_first_prime_is_right),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
