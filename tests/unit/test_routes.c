/* The scheduler, its budgets and its record, with routes whose costs are known. */
#include "schemes.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/record.h"
#include "segrecalc/count/routes.h"

static route_outcome solved_after(double work, fault *why)
{
    return budget_charge(work, why) ? ROUTE_SOLVED : ROUTE_FAILED;
}

static route_outcome endless(void *task, fault *why)
{
    (void)task;
    return solved_after(1e17, why);
}

static void spend_part(void *task, size_t index)
{
    (void)index;
    budget_spend(*(const double *)task / 8);
    record_fact("a part");
}

static route_outcome in_parts(void *task, fault *why)
{
    parallel_for(8, spend_part, task);
    return solved_after(0, why);
}

static route_outcome declining(void *task, fault *why)
{
    (void)task;
    (void)why;
    return ROUTE_DECLINED;
}

static const route_entry routes[] = {{.name = "declining", .run = declining},
                                     {.name = "endless", .run = endless},
                                     {.name = "in parts", .run = in_parts}};

static void a_long_route_does_not_hold_up_a_short_one(void **state)
{
    (void)state;
    parallel_set_threads(3);
    record_reset();
    double work = 1e10;
    fault why;
    budget all;
    budget_open(&all, 30 * work);
    assert_int_equal(routes_run(routes, 3, &work, &why), ROUTE_SOLVED);
    assert_false(budget_close(&all));

    size_t count = 0;
    const record_entry *entries = record_entries(&count);
    assert_int_equal(count, 4);
    assert_int_equal(entries[0].endings[STEP_DECLINED], 1);
    assert_true(entries[1].endings[STEP_OUT_OF_WORK] > 1 && entries[1].endings[STEP_TAKEN] == 0);
    assert_true(entries[2].endings[STEP_OUT_OF_WORK] > 1 && entries[2].endings[STEP_TAKEN] == 1);
    assert_true(entries[3].is_fact && entries[3].parent == 2);
}

static void an_outer_budget_stops_the_race(void **state)
{
    (void)state;
    double work = 1e10;
    fault why;
    budget all;
    budget_open(&all, work / 2);
    assert_int_equal(routes_run(routes, 3, &work, &why), ROUTE_FAILED);
    assert_true(budget_close(&all));
    assert_int_equal(why.kind, FAULT_LIMIT);
    assert_int_equal(routes_run(routes, 1, &work, &why), ROUTE_DECLINED);
    assert_int_equal(routes_run(routes, 2, &work, &why), ROUTE_SOLVED);
}

static void a_recalled_fact_is_no_surer_than_it_was(void **state)
{
    (void)state;
    memo *facts = memo_new();
    record_reset();
    memo_put(facts, "sure", "", 1);
    record_doubt(CERTAINTY_PROBABLE);
    memo_put(facts, "likely", "", 1);
    record_reset();
    memo_get(facts, "sure", NULL);
    assert_int_equal(record_certainty(), CERTAINTY_PROVED);
    memo_get(facts, "likely", NULL);
    assert_int_equal(record_certainty(), CERTAINTY_PROBABLE);
    memo_free(facts);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_route_does_not_hold_up_a_short_one),
        cmocka_unit_test(an_outer_budget_stops_the_race),
        cmocka_unit_test(a_recalled_fact_is_no_surer_than_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
