#include "segrecalc/count/routes.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"

#include <math.h>

#define LEAST_WORK 1e7
#define MARGIN 2 /* over a guess */
#define GROWTH 4

static double share_of(const route_entry *entry)
{
    return entry->share > 0 ? entry->share : 1;
}

/* A bid is the work that a route asks for, over its share. One that is out of the race bids
 * infinity. */
static double first_bid(const route_entry *entry, const void *task)
{
    if (entry->applies != NULL && !entry->applies(task)) {
        return INFINITY;
    }
    const double guess = entry->cost != NULL ? entry->cost(task) : 0;
    return fmin(fmax(MARGIN * guess / share_of(entry), LEAST_WORK), BUDGET_UNLIMITED);
}

/* Returns `count` if no route is left. */
static size_t lowest_bidder(const double *bids, size_t count)
{
    size_t lowest = count;
    for (size_t i = 0; i < count; i++) {
        if (bids[i] < (lowest < count ? bids[lowest] : INFINITY)) {
            lowest = i;
        }
    }
    return lowest;
}

static step_ending run_within(const route_entry *entry, double work, void *task, fault *why)
{
    const record_step step = record_begin(entry->name);
    budget limit;
    budget_open(&limit, work);
    const route_outcome outcome = entry->run(task, why);
    const bool stopped = !budget_spend(0);
    budget_close(&limit);
    const step_ending ending = outcome == ROUTE_SOLVED     ? STEP_TAKEN
                               : stopped                   ? STEP_OUT_OF_WORK
                               : outcome == ROUTE_DECLINED ? STEP_DECLINED
                                                           : STEP_FAILED;
    record_end(step, ending);
    return ending;
}

/* A route that would be the lowest bidder again may at once have as much as the next one asks for.
 */
static route_outcome race(const route_entry *routes, double *bids, size_t count, void *task,
                          fault *why)
{
    for (size_t i = 0; (i = lowest_bidder(bids, count)) < count;) {
        const double own = bids[i];
        bids[i] = INFINITY;
        const size_t rival = lowest_bidder(bids, count);
        const double next = rival < count ? bids[rival] : INFINITY;
        const double level = next > GROWTH * own ? next : own;
        const step_ending ending = run_within(&routes[i], level * share_of(&routes[i]), task, why);
        if (ending == STEP_TAKEN) {
            return ROUTE_SOLVED;
        }
        if (ending == STEP_FAILED || !budget_charge(0, why)) {
            return ROUTE_FAILED;
        }
        if (ending == STEP_OUT_OF_WORK) {
            bids[i] = GROWTH * level;
        }
    }
    return ROUTE_DECLINED;
}

route_outcome routes_run(const route_entry *routes, size_t count, void *task, fault *why)
{
    double *bids = memory_new(count, sizeof(double));
    for (size_t i = 0; i < count; i++) {
        bids[i] = first_bid(&routes[i], task);
    }
    const route_outcome outcome = race(routes, bids, count, task, why);
    memory_free(bids);
    return outcome;
}
