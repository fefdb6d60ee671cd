/* Limits on work, counted in fuel: roughly nanoseconds, but the same on every machine.
 *
 * A budget binds all that its thread does until it is closed, parallel loops included. Budgets
 * nest, and work is taken from all the open ones. F4 fails with FAULT_LIMIT once one is overdrawn;
 * other long loops call budget_charge. */
#ifndef SEGRECALC_BASE_BUDGET_H
#define SEGRECALC_BASE_BUDGET_H

#include "segrecalc/base/fault.h"

#include <stdatomic.h>

/* Any amount from this on is no limit. */
#define BUDGET_UNLIMITED 4e18

typedef struct budget {
    atomic_llong left;
    struct budget *outer;
} budget;

void budget_open(budget *limit, double work);
/* Closes the innermost budget, and says whether it was overdrawn. */
bool budget_close(budget *limit);

/* False if a budget is overdrawn afterwards; with no work it only asks. */
bool budget_spend(double work);
/* The same, failing with FAULT_LIMIT. Charge before the work, so that too much is never begun. */
bool budget_charge(double work, fault *why);
/* The least that an open budget has left. */
double budget_left(void);

/* For a new thread, to work under the budgets of the one that started it. */
budget *budget_current(void);
void budget_adopt(budget *limit);

#endif
