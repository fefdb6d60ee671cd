#include "segrecalc/base/budget.h"

#include <math.h>
#include <stddef.h>

static _Thread_local budget *innermost;

void budget_open(budget *limit, double work)
{
    atomic_init(&limit->left, (long long)fmin(work, BUDGET_UNLIMITED));
    limit->outer = innermost;
    innermost = limit;
}

bool budget_close(budget *limit)
{
    innermost = limit->outer;
    return limit->left < 0;
}

/* Work that overdraws a budget is not done, so the outer ones pay only what that had left. */
bool budget_spend(double work)
{
    const double left = budget_left();
    if (left < 0) {
        return false;
    }
    const long long paid = work > left ? (long long)left + 1 : (long long)work;
    bool within = true;
    for (budget *limit = innermost; limit != NULL; limit = limit->outer) {
        within = atomic_fetch_sub(&limit->left, paid) >= paid && within;
    }
    return within;
}

bool budget_charge(double work, fault *why)
{
    return budget_spend(work) || fault_set(why, FAULT_LIMIT, "the limit of work was reached");
}

double budget_left(void)
{
    double least = BUDGET_UNLIMITED;
    for (const budget *limit = innermost; limit != NULL; limit = limit->outer) {
        least = fmin(least, (double)limit->left);
    }
    return least;
}

budget *budget_current(void)
{
    return innermost;
}

void budget_adopt(budget *limit)
{
    innermost = limit;
}
