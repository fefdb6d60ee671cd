/* The election among trials, with voters whose mistakes are known. */
#include "schemes.h"
#include "segrecalc/count/trials.h"

#include <stdatomic.h>

static atomic_int trials_run;

/* Right is 7. It errs, always in the same way, with exactly the chance that the question states. */
static trial_outcome erring_voter(fmpz *answer, trial *draw, const void *degree, fault *why)
{
    (void)why;
    trials_run++;
    fmpz_set_si(answer,
                rng_unit(&draw->random) * field_size(&draw->k) < *(const double *)degree ? 6 : 7);
    return TRIAL_LIKELY;
}

static trial_outcome unlucky_voter(fmpz *answer, trial *draw, const void *data, fault *why)
{
    (void)data;
    (void)why;
    fmpz_set_ui(answer, draw->k.mod.n);
    return TRIAL_UNLUCKY;
}

static void wrong_answers_stay_within_the_risk(void **state)
{
    (void)state;
    ring *r = projective_space(4294967311, 1); /* too large a prime to be extended */
    ideal a;
    ideal_init(&a, r);
    const double degree = 3.8e8;
    const question asked = {
        .ideal = &a, .length = 1, .unlucky_degree = degree, .run = erring_voter, .data = &degree};
    options how = options_default();
    how.risk = 0.01;
    fmpz_t answer;
    fmpz_init(answer);
    fault why;
    int wrong = 0;
    for (how.seed = 0; how.seed < 5000; how.seed++) {
        assert_true(trials_decide(answer, &asked, &how, &why));
        wrong += !fmpz_equal_si(answer, 7);
    }
    assert_in_range(wrong, 1, 50);

    how.trials = 40;
    trials_run = 0;
    assert_true(trials_decide(answer, &asked, &how, &why));
    assert_true(trials_run >= 40);
    fmpz_clear(answer);
    ideal_clear(&a);
    ring_release(r);
}

static void no_votes_give_no_answer(void **state)
{
    (void)state;
    ring *r = projective_space(0, 1);
    ideal a;
    ideal_init(&a, r);
    question asked = {.ideal = &a, .length = 1, .unlucky_degree = 1, .run = unlucky_voter};
    const options how = options_default();
    fmpz_t answer;
    fmpz_init(answer);
    fault why;
    assert_refused(trials_decide(answer, &asked, &how, &why), &why, FAULT_INPUT, "did not agree");
    asked.unlucky_degree = 1e30;
    assert_refused(trials_decide(answer, &asked, &how, &why), &why, FAULT_LIMIT, "limit");
    assert_true(fmpz_is_zero(answer));
    fmpz_clear(answer);
    ideal_clear(&a);
    ring_release(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wrong_answers_stay_within_the_risk),
        cmocka_unit_test(no_votes_give_no_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
