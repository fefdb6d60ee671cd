/* Which engine counts, and from which equations. */
#include "affine_dimension.h"
#include "lagrange.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/count/engines.h"
#include "segrecalc/count/routes.h"

/* An exact answer is worth this much waiting; monodromy's cost is not known in advance. */
#define EXACT_HEAD_START 3e8
#define EXACT_SHARE 0.001

typedef struct {
    fmpz *count;
    const critical_locus *problem;
    memo *facts;
    const options *how;
} objective_task;

static ring_kind field_of(const objective_task *task)
{
    return task->problem->equations->ring->kind;
}

static bool may_be_exact(const void *data)
{
    const objective_task *task = data;
    return task->how->engine != ENGINE_NUMERIC && field_of(task) != RING_COMPLEX;
}

static bool may_be_numeric(const void *data)
{
    const objective_task *task = data;
    const engine_choice engine = task->how->engine;
    return field_of(task) != RING_PRIME && engine != ENGINE_EXACT &&
           (engine != ENGINE_DEFAULT || field_of(task) == RING_COMPLEX);
}

static route_outcome count_exactly(void *data, fault *why)
{
    const objective_task *task = data;
    int codimension = 0;
    const bool ok = objective_is_determinantal(&codimension, task->problem->construction)
                        ? lagrange_count_with_kernel(task->count, task->problem, task->how, why)
                        : lagrange_count(task->count, task->problem, 0, task->how, why);
    return ok ? ROUTE_SOLVED : ROUTE_FAILED;
}

static double numeric_cost(const void *data)
{
    (void)data;
    return EXACT_HEAD_START / EXACT_SHARE / 2;
}

/* Monodromy has to find as many points on a slice as the degree, so a bound that counts components
 * at infinity will not do. */
static bool sharpen_degree(critical_locus *problem, const options *how, fault *why)
{
    const ideal *a = problem->equations;
    if (a->ring->kind != RING_RATIONAL || problem->codimension < 2) {
        return true;
    }
    ring *space = ring_new_in_space(a->ring, SPACE_AFFINE);
    ideal affine;
    ideal_init(&affine, space);
    ideal_add_all(&affine, a);
    int dimension = 0;
    fmpz_t degree;
    fmpz_init(degree);
    const bool ok = affine_dimension_and_degree(&dimension, degree, &affine, how, why);
    if (ok && dimension == space->variables - problem->codimension && fmpz_fits_si(degree)) {
        problem->degree = fmpz_get_si(degree);
    }
    fmpz_clear(degree);
    ideal_clear(&affine);
    ring_release(space);
    return ok;
}

static route_outcome count_numerically(void *data, fault *why)
{
    const objective_task *task = data;
    numeric_count found = {0};
    critical_locus problem = *task->problem;
    const bool measured = sharpen_degree(&problem, task->how, why);
    progress_report(PROGRESS_STAGE, "monodromy");
    if (!measured || !monodromy_count(&found, &problem, task->facts, task->how, why)) {
        return why->kind == FAULT_INPUT && may_be_exact(task) ? ROUTE_DECLINED : ROUTE_FAILED;
    }
    record_doubt(CERTAINTY_NUMERICAL);
    fmpz_set_si(task->count, found.degree);
    return ROUTE_SOLVED;
}

bool objective_count(fmpz_t count, const critical_locus *problem, memo *facts, const options *how,
                     fault *why)
{
    static const route_entry routes[] = {
        {"a Groebner basis of the critical equations", may_be_exact, NULL, count_exactly,
         EXACT_SHARE},
        {"monodromy on the critical equations", may_be_numeric, numeric_cost, count_numerically, 1},
    };
    objective_task task = {.problem = problem, .facts = facts, .how = how};
    task.count = count;
    engines_advise(problem->equations->ring, how);
    const route_outcome outcome = routes_run(routes, 2, &task, why);
    engines_withdraw_advice(problem->equations->ring, how);
    if (outcome == ROUTE_DECLINED) {
        return fault_set(
            why, FAULT_INPUT,
            field_of(&task) == RING_PRIME
                ? "the numeric engine works over QQ and CC; use `set engine exact`"
                : "the exact engine needs exact coefficients; use `set engine numeric`");
    }
    return outcome == ROUTE_SOLVED;
}
