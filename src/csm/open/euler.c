/* The routes to the Euler characteristic of an open variety. */
#include "charts.h"
#include "closure.h"
#include "quotients.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/count/engines.h"

#include <math.h>

#define LATE_START 2e8
#define LONG_SHOT 0.015
#define LARGEST_GUESS 5e9
#define LARGEST_GUESS_WITH_MONODROMY 1e9

typedef struct {
    fmpz *euler;
    const open_variety *u;
    splitting work;
    fault refusal; /* the first */
} euler_task;

static bool is_closed(const open_variety *u)
{
    return u->z.ideal->ring->space == SPACE_PROJECTIVE && u->removed_count == 0;
}

static bool is_numeric(const euler_task *task)
{
    return scheme_is_numeric(&task->u->z, &task->work.how);
}

/* One route's refusal leaves the others to try. */
static route_outcome conclude(bool ok, euler_task *task, const fault *why)
{
    if (ok || !budget_spend(0) || why->kind == FAULT_INTERRUPTED) {
        return solved_if(ok);
    }
    if (task->refusal.kind == FAULT_NONE) {
        task->refusal = *why;
    }
    return ROUTE_DECLINED;
}

static route_outcome by_closure(void *data, fault *why)
{
    euler_task *task = data;
    return conclude(euler_by_closure(task->euler, task->u, &task->work.how, why), task, why);
}

static route_outcome by_cells(euler_task *task, bool thorough, fault *why)
{
    task->work.thorough = thorough;
    task->work.why = why;
    return conclude(euler_by_cells(task->euler, task->u, &task->work), task, why);
}

static route_outcome by_counting(void *data, fault *why)
{
    return by_cells(data, false, why);
}

static route_outcome by_splitting(void *data, fault *why)
{
    return by_cells(data, true, why);
}

static bool has_linear_variable(const ideal *a)
{
    long *degrees = memory_new((size_t)a->ring->variables, sizeof(long));
    bool found = false;
    for (size_t i = 0; !found && i < a->count; i++) {
        poly_degrees(degrees, &a->generators[i], a->ring);
        for (int v = 0; v < a->ring->variables; v++) {
            found = found || degrees[v] == 1;
        }
    }
    memory_free(degrees);
    return found;
}

static bool may_split(const void *data)
{
    const euler_task *task = data;
    bool linear = has_linear_variable(task->u->z.ideal);
    for (size_t i = 0; !linear && i < task->u->removed_count; i++) {
        linear = has_linear_variable(&task->u->removed[i]);
    }
    return linear && !is_numeric(task);
}

/* Counts lie far below Bezout's number as a rule, and the more so the larger that is. */
static double counting_cost(const void *data)
{
    const euler_task *task = data;
    const ring *r = task->u->z.ideal->ring;
    double degree = 0;
    for (size_t i = 0; i <= task->u->removed_count; i++) {
        const ideal *a = i == 0 ? task->u->z.ideal : &task->u->removed[i - 1];
        for (const poly *f = a->generators; f < a->generators + a->count; f++) {
            degree += poly_length(f, r) > 1 ? (double)poly_degree(f, r) : 0;
        }
    }
    const bool monodromy = task->work.how.engine == ENGINE_AUTO && r->kind == RING_RATIONAL;
    return fmin(3e4 * pow(degree, 1.2 * ring_dimension(r)),
                monodromy ? LARGEST_GUESS_WITH_MONODROMY : LARGEST_GUESS);
}

/* Several equations seldom split far, and each try at them makes the rival start again. */
static double splitting_cost(const void *data)
{
    return ((const euler_task *)data)->u->z.ideal->count > 1 ? LATE_START : 0;
}

/* Whether as many hypersurfaces are removed as a torus lacks, so that few counts may do. */
static bool has_many_walls(const open_variety *u)
{
    const ring *r = u->z.ideal->ring;
    long walls = r->space == SPACE_TORUS ? r->variables : 0;
    for (const ideal *a = u->removed; a < u->removed + u->removed_count; a++) {
        if (a->count == 1) {
            walls += poly_length(a->generators, r) == 1 ? poly_degree(a->generators, r) : 1;
        }
    }
    return walls >= ring_dimension(r);
}

static route_outcome run_routes(euler_task *task, fault *why)
{
    static const route_entry closed[] = {
        {"the projective scheme as a whole", NULL, NULL, by_closure, 1},
        {"splitting on linear variables", may_split, splitting_cost, by_splitting, 0.1},
    };
    static const route_entry nearly_closed[] = {
        {"the difference of two projective schemes", NULL, NULL, by_closure, 1},
        {"critical points on affine pieces", NULL, NULL, by_counting, 0.25},
        {"splitting on linear variables", may_split, NULL, by_splitting, 0.1},
    };
    static const route_entry open[] = {
        {"critical points on affine pieces", NULL, counting_cost, by_counting, 1},
        {"splitting on linear variables", may_split, NULL, by_splitting, LONG_SHOT},
        {"the difference of two projective schemes", NULL, NULL, by_closure, LONG_SHOT},
    };
    if (is_closed(task->u)) {
        return routes_run(closed, 2, task, why);
    }
    if (!is_numeric(task)) {
        engines_advise(task->u->z.ideal->ring, &task->work.how);
        const route_outcome outcome =
            routes_run(has_many_walls(task->u) ? open : nearly_closed, 3, task, why);
        engines_withdraw_advice(task->u->z.ideal->ring, &task->work.how);
        return outcome;
    }
    /* Only the cascade can tell what scheme rounded coefficients stand for. */
    const ring *r = task->u->z.ideal->ring;
    const bool cascade_first =
        r->kind == RING_COMPLEX && r->space == SPACE_PROJECTIVE && task->u->removed_count == 1;
    const route_outcome outcome = routes_run(&open[cascade_first ? 2 : 0], 1, task, why);
    return outcome == ROUTE_DECLINED && !cascade_first ? routes_run(&open[2], 1, task, why)
                                                       : outcome;
}

static bool check_ideal(const ideal *a, fault *why)
{
    return (a->ring->space == SPACE_PROJECTIVE ? ideal_require_homogeneous
                                               : ideal_require_bounded)(a, why);
}

bool open_euler(fmpz_t euler, const open_variety *u, const options *how, fault *why)
{
    const ideal *a = u->z.ideal;
    if (a->ring->toric != NULL) {
        return ideal_require_exact(a, "a toric or weighted space", why) &&
               euler_in_quotient(euler, u, how, why);
    }
    bool ok = check_ideal(a, why) &&
              (scheme_is_numeric(&u->z, how) || ideal_require_exact(a, "the exact engine", why));
    for (size_t i = 0; ok && i < u->removed_count; i++) {
        ok = check_ideal(&u->removed[i], why);
    }
    if (!ok || (a->ring->kind == RING_PRIME && how->engine == ENGINE_NUMERIC)) {
        return ok && euler_by_closure(euler, u, how, why);
    }
    euler_task task = {.u = u};
    task.euler = euler;
    const options half = options_share(how, 2);
    splitting_init(&task.work, u->z.facts, &half, why);
    const route_outcome outcome = run_routes(&task, why);
    if (outcome == ROUTE_DECLINED) {
        *why = task.refusal;
    }
    splitting_clear(&task.work);
    return outcome == ROUTE_SOLVED;
}
