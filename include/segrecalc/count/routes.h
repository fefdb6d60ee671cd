/* The scheduler: several routes lead to one answer, and nobody knows which is the shortest.
 *
 * The route that asks for the least work runs next, the earlier in the table if two ask the same.
 * One that overdraws its budget is stopped, and asks for four times as much. Only the last that
 * remains runs with no limit of its own. Each run is a step in the record. */
#ifndef SEGRECALC_COUNT_ROUTES_H
#define SEGRECALC_COUNT_ROUTES_H

#include "segrecalc/base/fault.h"

#include <stddef.h>

typedef enum {
    ROUTE_FAILED, /* with a fault; unless its budget is the cause, no other route is tried */
    ROUTE_SOLVED,
    ROUTE_DECLINED, /* it cannot answer, however much work it is allowed */
} route_outcome;

typedef struct {
    const char *name; /* for the user: "the normal bundle" */
    /* A quick test; NULL for always. A hypothesis that takes work is for `run` to decline. */
    bool (*applies)(const void *task);
    /* A guess in fuel (see budget.h); NULL for next to nothing. */
    double (*cost)(const void *task);
    /* May be called again after it was stopped, and can keep in the task what it had found. */
    route_outcome (*run)(void *task, fault *why);
    /* For a long shot: it gets this part of the work that its rivals get. 0 stands for 1. */
    double share;
} route_entry;

/* Declines if every route does, or none applies. */
route_outcome routes_run(const route_entry *routes, size_t count, void *task, fault *why);

#endif
