#include "segrecalc/count/engines.h"

#include "segrecalc/base/progress.h"
#include "segrecalc/count/routes.h"

#include <math.h>

#define EXACT_START 5e8
#define EXACT_SHARE (1.0 / 16)
#define MOST_ADVISED 1e13 /* a few hours */

static atomic_int advisers;

static bool could_be_advised(const ring *r, const options *how)
{
    return how->engine == ENGINE_DEFAULT && r->kind == RING_RATIONAL;
}

void engines_advise(const ring *r, const options *how)
{
    if (could_be_advised(r, how) && advisers++ == 0) {
        progress_report(PROGRESS_ADVICE, "`set engine auto` may be faster");
    }
}

void engines_withdraw_advice(const ring *r, const options *how)
{
    if (could_be_advised(r, how) && --advisers == 0) {
        progress_report(PROGRESS_ADVICE, "%s", "");
    }
}

typedef struct {
    const engine_pair *engines;
    fault refusal; /* the exact engine's */
} contest;

/* The scheduler doubles a guess. */
static double exact_cost(const void *data)
{
    (void)data;
    return EXACT_START / 2;
}

static double numeric_cost(const void *data)
{
    return fmax(((const contest *)data)->engines->numeric_cost, exact_cost(data) / EXACT_SHARE);
}

/* Input that the exact engine finds fault with is wrong for both. */
static route_outcome run_exact(void *data, fault *why)
{
    contest *race = data;
    if (race->engines->exact(race->engines->task, why)) {
        return ROUTE_SOLVED;
    }
    race->refusal = *why;
    return why->kind == FAULT_LIMIT ? ROUTE_DECLINED : ROUTE_FAILED;
}

static route_outcome run_numeric(void *data, fault *why)
{
    const contest *race = data;
    return race->engines->numeric(race->engines->task, why) ? ROUTE_SOLVED : ROUTE_DECLINED;
}

static bool run_both(const engine_pair *engines, fault *why)
{
    static const route_entry routes[] = {
        {"the exact engine", NULL, exact_cost, run_exact, EXACT_SHARE},
        {"the numeric engine", NULL, numeric_cost, run_numeric, 1},
    };
    contest race = {.engines = engines};
    const route_outcome outcome = routes_run(routes, sizeof routes / sizeof *routes, &race, why);
    if (outcome == ROUTE_DECLINED) {
        *why = race.refusal;
    }
    return outcome == ROUTE_SOLVED;
}

bool engines_run(const engine_pair *engines, const scheme *z, const options *how, fault *why)
{
    const ring *r = z->ideal->ring;
    if (scheme_is_numeric(z, how)) {
        return engines->numeric(engines->task, why);
    }
    if (how->engine == ENGINE_AUTO && r->kind == RING_RATIONAL) {
        return run_both(engines, why);
    }
    if (engines->numeric_cost > MOST_ADVISED) {
        return engines->exact(engines->task, why);
    }
    engines_advise(r, how);
    const bool ok = engines->exact(engines->task, why);
    engines_withdraw_advice(r, how);
    return ok;
}
