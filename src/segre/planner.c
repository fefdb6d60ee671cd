#include "planner.h"

#include "graded.h"
#include "normal/normal.h"
#include "normal/pull_back.h"
#include "rows.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/count/engines.h"
#include "segrecalc/count/facts.h"
#include "segrecalc/count/numeric_rows.h"
#include "segrecalc/segre/simplify.h"
#include "segrecalc/smooth/proof.h"

#include <math.h>

/* Below this much work the residuals are counted without a look for another route. */
#define TRIFLING_WORK 1.3e6
#define WORK_PER_ROW 2.5e5
#define WORK_PER_TERM 100
#define STEPS_PER_PATH 60

typedef struct {
    recursion *rec;
    segre_problem problem;
    bool free_choice; /* routes other than the residuals may be taken */
    double work;      /* a guess, in fuel, at the cost of the residuals; 0 if there is none */
    double points;    /* and at those of one residual */
    bool numerical;   /* the rows are the numeric engine's */
} plan;

static const ideal *ideal_of(const plan *task)
{
    return task->problem.z->ideal;
}

/* The first residual has at most m^c - deg Z points, the later ones seldom more than m times that,
 * and the cost of a count is cubic. On a slice the generators are dense. */
static bool estimate_work(plan *task, fault *why)
{
    const segre_problem *problem = &task->problem;
    fmpz_t degree;
    fmpz_init(degree);
    int dimension = 0;
    const bool ok = dimension_and_degree(&dimension, degree, problem->z, problem->how, why);
    const double m = (double)total_form_degree(ideal_of(task));
    const double first = fmax(pow(m, problem->codimension) - fmpz_get_d(degree), 0);
    const double points = first * pow(m, fmin(dimension, 2) / 2);
    task->points = points;
    double terms = 1;
    for (int i = 1; i <= problem->codimension + dimension; i++) {
        terms *= (m + i) / i;
    }
    task->work = (dimension + 1) * (2 * pow(points, 3) + WORK_PER_TERM * terms + WORK_PER_ROW);
    fmpz_clear(degree);
    return ok;
}

/* ---- When a route applies ---- */

static bool is_complete_intersection(const void *data)
{
    const plan *task = data;
    return task->free_choice &&
           shortcut_is_complete_intersection(ideal_of(task), task->problem.codimension);
}

/* There is an estimate in P^k alone, where the routes that ask this are at home. */
static bool is_laborious(const void *task)
{
    return ((const plan *)task)->work >= TRIFLING_WORK;
}

static bool has_divisor(const void *task)
{
    return is_laborious(task) && ((const plan *)task)->problem.codimension == 1;
}

static bool may_have_needless_generators(const void *data)
{
    const plan *task = data;
    return task->free_choice && ideal_of(task)->ring->toric == NULL &&
           (task->work == 0 || is_laborious(task)) && has_mixed_degrees(ideal_of(task));
}

static bool may_be_pulled_back(const void *task)
{
    return is_laborious(task) && pull_back_is_possible(ideal_of(task));
}

static bool is_known_smooth(const void *data)
{
    const plan *task = data;
    return is_laborious(task) && smooth_recall(task->problem.z, task->problem.how) == SMOOTH_PURE;
}

static bool may_be_smooth(const void *data)
{
    const plan *task = data;
    return is_laborious(task) &&
           smooth_recall(task->problem.z, task->problem.how) == SMOOTH_UNKNOWN;
}

static bool has_smaller_residuals(const void *task)
{
    return is_laborious(task) && graded_differs(ideal_of(task));
}

static bool has_no_smaller_residuals(const void *task)
{
    return !has_smaller_residuals(task);
}

static double cost_of_residuals(const void *data)
{
    const plan *task = data;
    return is_laborious(task)
               ? task->work / pow(graded_saving(ideal_of(task), task->problem.codimension), 3)
               : 0;
}

/* ---- The work ---- */

static route_outcome by_formula(void *data, fault *why)
{
    plan *task = data;
    (void)why;
    shortcut_complete_intersection(&task->rec->segre, ideal_of(task));
    return ROUTE_SOLVED;
}

static route_outcome by_fewer_variables(void *data, fault *why)
{
    plan *task = data;
    return shortcut_fewer_variables(&task->rec->segre, &task->problem, why);
}

static route_outcome by_common_factor(void *data, fault *why)
{
    plan *task = data;
    return shortcut_common_factor(&task->rec->segre, &task->problem, why);
}

static route_outcome by_fewer_generators(void *data, fault *why)
{
    plan *task = data;
    return shortcut_fewer_generators(&task->rec->segre, &task->problem, why);
}

static route_outcome by_pull_back(void *data, fault *why)
{
    plan *task = data;
    return pull_back_segre(&task->rec->segre, &task->problem, why);
}

static route_outcome by_normal_bundle(void *data, fault *why)
{
    plan *task = data;
    smoothness verdict = SMOOTH_UNKNOWN;
    if (!normal_route(&task->rec->segre, &verdict, task->problem.z, task->problem.how, why)) {
        return ROUTE_FAILED;
    }
    return verdict == SMOOTH_PURE ? ROUTE_SOLVED : ROUTE_DECLINED;
}

static route_outcome by_own_degrees(void *data, fault *why)
{
    recursion *rec = ((plan *)data)->rec;
    chow_zero(&rec->segre);
    return graded_segre(&rec->segre, &rec->z, rec->dimension, &rec->how, why) ? ROUTE_SOLVED
                                                                              : ROUTE_FAILED;
}

static route_outcome by_residuals(void *data, fault *why)
{
    recursion *rec = ((plan *)data)->rec;
    chow_zero(&rec->segre);
    return rows_count(rec, why) ? ROUTE_SOLVED : ROUTE_FAILED;
}

/* The first four restate the question in a form that is never harder, so they need no budget. */
static const route_entry ROUTES[] = {
    {"the formula for a complete intersection", is_complete_intersection, NULL, by_formula,
     INFINITY},
    {"the same question in fewer variables", is_laborious, NULL, by_fewer_variables, INFINITY},
    {"the residuals without a common factor", has_divisor, NULL, by_common_factor, INFINITY},
    {"the same question with fewer generators", may_have_needless_generators, NULL,
     by_fewer_generators, INFINITY},
    {"the pull-back of a normal bundle", may_be_pulled_back, NULL, by_pull_back, 1.0 / 8},
    {"the normal bundle", is_known_smooth, NULL, by_normal_bundle, 1.0 / 8},
    {"the normal bundle", may_be_smooth, NULL, by_normal_bundle, 1.0 / 64},
    {"the residuals in the degrees of the generators", has_smaller_residuals, cost_of_residuals,
     by_own_degrees, 1},
    {"the residuals", has_no_smaller_residuals, cost_of_residuals, by_residuals, 1},
};

static route_outcome insist_on_normal_bundle(void *data, fault *why)
{
    plan *task = data;
    const scheme *z = task->problem.z;
    const char *obstacle = NULL;
    smoothness verdict = SMOOTH_UNKNOWN;
    if (scheme_is_numeric(z, task->problem.how)) {
        obstacle = "the exact engine, to prove smoothness";
    } else if (z->ideal->ring->toric != NULL) {
        obstacle = "projective space or a product, and this ring is toric";
    } else if (!normal_route(&task->rec->segre, &verdict, z, task->problem.how, why)) {
        return ROUTE_FAILED;
    } else if (verdict == SMOOTH_MIXED) {
        obstacle = "a scheme of pure dimension, and this one has components of several dimensions";
    } else if (verdict != SMOOTH_PURE) {
        obstacle = "a smooth scheme, and this one is singular or not reduced";
    } else {
        return ROUTE_SOLVED;
    }
    fault_set(why, FAULT_INPUT, "the normal route needs %s; use `set route auto`", obstacle);
    return ROUTE_FAILED;
}

static bool run_table(void *task, fault *why)
{
    return routes_run(ROUTES, sizeof ROUTES / sizeof *ROUTES, task, why) == ROUTE_SOLVED;
}

/* In a race, the questions that the routes ask in their turn are for the exact engine alone. */
static bool run_exactly(void *task, fault *why)
{
    options *how = &((plan *)task)->rec->how;
    const engine_choice chosen = how->engine;
    how->engine = ENGINE_EXACT;
    const bool ok = run_table(task, why);
    how->engine = chosen;
    return ok;
}

/* No row is taken until all are known, so that a route that wins later owes nothing to this one. */
static bool run_numerically(void *data, fault *why)
{
    plan *task = data;
    recursion *rec = task->rec;
    const int first = task->problem.codimension;
    const int last = first + FLINT_MIN(rec->wanted - 1, rec->dimension);
    if (!numeric_rows_prepare(&rec->z, first + rec->known, last, &rec->how, why) ||
        !budget_charge(0, why)) {
        return false;
    }
    rec->how.engine = ENGINE_NUMERIC;
    task->numerical = true;
    return by_residuals(task, why) == ROUTE_SOLVED;
}

/* Each point leads to about 2 m paths of the cascade, and a step solves a dense system. */
static double cost_of_cascade(const plan *task)
{
    const double m = (double)total_form_degree(ideal_of(task));
    const double points = task->work > 0 ? task->points : pow(m, task->problem.codimension);
    const double step = 500 + pow(ideal_of(task)->ring->variables, 3) / 6;
    return (task->rec->dimension + 1) * points * 2 * m * STEPS_PER_PATH * step;
}

static bool run_routes(plan *task, fault *why)
{
    static const route_entry chosen = {.name = "the normal bundle", .run = insist_on_normal_bundle};
    if (task->problem.how->route == ROUTE_NORMAL) {
        return routes_run(&chosen, 1, task, why) == ROUTE_SOLVED;
    }
    const bool estimated = task->free_choice && !is_complete_intersection(task) &&
                           ambient_is_projective_space(ideal_of(task)->ring);
    if (estimated && !estimate_work(task, why)) {
        return false;
    }
    if (scheme_is_numeric(task->problem.z, task->problem.how) || is_complete_intersection(task)) {
        return run_table(task, why);
    }
    const engine_pair engines = {run_exactly, run_numerically, cost_of_cascade(task), task};
    return engines_run(&engines, task->problem.z, task->problem.how, why);
}

/* What is remembered is the class, or zero if the residuals were counted. */
bool planner_run(recursion *rec, fault *why)
{
    if (rec->dimension < 0) {
        return true;
    }
    const fact_key key = fact_key_for("shortcut", (int)rec->how.route, &rec->z, &rec->how);
    plan task = {
        rec, {&rec->z, rec->ambient_dimension - rec->dimension, &rec->how}, .free_choice = false};
    if (rec->how.route != ROUTE_RESIDUAL && !scheme_is_numeric(&rec->z, &rec->how)) {
        task.free_choice = !chow_recall(&rec->segre, rec->z.facts, key.text);
    }
    if (chow_is_zero(&rec->segre) && !run_routes(&task, why)) {
        return false;
    }
    if (task.free_choice && !task.numerical) {
        chow_remember(rec->z.facts, key.text, &rec->segre);
    }
    rec->derived = !chow_is_zero(&rec->segre);
    return true;
}
