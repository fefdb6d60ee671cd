/* Likelihood and distance degrees. The count needs X to be of one dimension and reduced, wherever
 * critical points can lie. That is tested on a projective scheme that holds X as an open set. */
#include "charts.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/count/morse.h"
#include "segrecalc/count/objective.h"
#include "segrecalc/count/pure.h"
#include "segrecalc/toolbox/affine.h"
#include "segrecalc/toolbox/equidimensional.h"
#include "segrecalc/toolbox/toolbox.h"

typedef struct {
    objective_kind objective;
    const scheme *z;
    ring *affine; /* on which the count is made */
    ideal chart;  /* in P^k, the sum of the coordinates less 1 */
    ideal factors;
    options how;
    double steps;
    fault *why;
} optimisation;

typedef struct {
    fmpz *count;
    critical_locus problem;
    memo *facts;
    options how;
} count_task;

static options next_step(optimisation *job)
{
    job->steps++;
    return options_share(&job->how, job->steps * (job->steps + 1));
}

static bool is_projective(const optimisation *job)
{
    return job->z->ideal->ring->space == SPACE_PROJECTIVE;
}

static void set_coordinate_sum(poly *sum, const ring *r)
{
    poly x;
    poly_init(&x, r);
    poly_set_si(sum, 0, r);
    for (int v = 0; v < r->variables; v++) {
        poly_set_variable(&x, v, r);
        poly_add(sum, sum, &x, r);
    }
    poly_clear(&x, r);
}

static void optimisation_init(optimisation *job, objective_kind objective, const scheme *z,
                              const options *how, fault *why)
{
    ring *r = ring_new_in_space(z->ideal->ring, SPACE_AFFINE);
    *job = (optimisation){.objective = objective, .z = z, .affine = r, .how = *how, .why = why};
    ideal_init(&job->chart, r);
    ideal_init(&job->factors, r);
    for (int v = 0; objective == OBJECTIVE_LIKELIHOOD && v < r->variables; v++) {
        poly_set_variable(ideal_add(&job->factors), v, r);
    }
    if (is_projective(job)) {
        poly one;
        poly_init(&one, r);
        poly_set_si(&one, 1, r);
        poly *chart = ideal_add(&job->chart);
        set_coordinate_sum(chart, r);
        poly_sub(chart, chart, &one, r);
        poly_clear(&one, r);
    }
}

static void optimisation_clear(optimisation *job)
{
    ideal_clear(&job->chart);
    ideal_clear(&job->factors);
    ring_release(job->affine);
}

/* From the user's ring, or from that of its closure, whose last variable becomes 1. */
static void init_affine(ideal *out, const ideal *a, const optimisation *job)
{
    int *place = memory_new((size_t)a->ring->variables, sizeof(int));
    for (int v = 0; v < a->ring->variables; v++) {
        place[v] = v < job->affine->variables ? v : -1;
    }
    ideal_init_map(out, job->affine, a, place);
    ideal_drop_zeros(out);
    memory_free(place);
}

static bool may_be_smooth(const void *data)
{
    const count_task *task = data;
    return task->problem.objective == OBJECTIVE_LIKELIHOOD && task->how.engine != ENGINE_NUMERIC &&
           task->problem.equations->ring->kind != RING_COMPLEX;
}

/* If solving its equations leaves an open set of an affine space, X is smooth in the torus. */
static route_outcome by_euler_characteristic(void *data, fault *why)
{
    const count_task *task = data;
    const critical_locus *problem = &task->problem;
    cell c;
    bool ok = cell_init_open(&c, &(open_variety){.z.ideal = problem->equations}, why);
    for (size_t i = 0; ok && i < problem->factors->count; i++) {
        ok = cell_remove(&c, &problem->factors->generators[i], why);
    }
    ok = ok && cell_solve_equations(&c, why);
    const bool smooth = ok && (c.empty || (cell_size(&c) == c.factors.count && cell_is_tame(&c)));
    fmpz_zero(task->count);
    if (smooth && !c.empty) {
        record_fact("the model is smooth in the torus, so the count is its Euler characteristic");
        ok = cell_open_euler(task->count, &c, open_euler, task->facts, &task->how, why);
        fmpz_abs(task->count, task->count);
    }
    cell_clear(&c);
    return ok && smooth ? ROUTE_SOLVED : ROUTE_DECLINED;
}

static route_outcome by_critical_points(void *data, fault *why)
{
    const count_task *task = data;
    progress_report(PROGRESS_STAGE, "critical points");
    return solved_if(objective_count(task->count, &task->problem, task->facts, &task->how, why));
}

/* Adds the count on the variety of an ideal, which has this codimension before the chart. */
static bool add_count(fmpz_t total, const ideal *a, const construction *made, int codimension,
                      long degree, optimisation *job)
{
    static const route_entry routes[] = {
        {"solving for linear variables", may_be_smooth, NULL, by_euler_characteristic, 4},
        {"Lagrange multipliers", NULL, NULL, by_critical_points, 1},
    };
    ideal equations;
    init_affine(&equations, a, job);
    ideal_add_all(&equations, &job->chart);
    fmpz_t count;
    fmpz_init(count);
    count_task task = {.count = count,
                       .problem = {.objective = job->objective,
                                   .equations = &equations,
                                   .codimension = codimension + (int)job->chart.count,
                                   .degree = degree,
                                   .construction = made,
                                   .factors = &job->factors},
                       .facts = job->z->facts,
                       .how = next_step(job)};
    const bool ok = routes_run(routes, 2, &task, job->why) == ROUTE_SOLVED;
    fmpz_add(total, total, count);
    fmpz_clear(count);
    ideal_clear(&equations);
    return ok;
}

typedef struct {
    int codimension; /* -1 if the scheme is empty */
    long degree;
    bool pure, reduced; /* the second along the largest components */
} diagnosis;

static bool diagnose(diagnosis *found, const ideal *closed, bool prime, optimisation *job)
{
    const options step = next_step(job);
    options how = options_share(&step, 4);
    how.engine = ENGINE_EXACT;
    const scheme z = {.ideal = closed, .facts = memo_new()};
    int dimension = 0;
    fmpz_t degree;
    fmpz_init(degree);
    bool ok = scheme_dimension(&dimension, &z, &how, job->why) &&
              scheme_degree(degree, &z, &how, job->why);
    *found = (diagnosis){dimension < 0 ? -1 : ring_dimension(closed->ring) - dimension,
                         fmpz_fits_si(degree) ? fmpz_get_si(degree) : 0, true, true};
    if (ok && !prime && found->codimension > 0) {
        ok = scheme_is_pure(&found->pure, &z, &how, job->why) &&
             morse_is_reduced(&found->reduced, closed, found->codimension, degree, &how, job->why);
    }
    fmpz_clear(degree);
    memo_free(z.facts);
    return ok;
}

static bool saturate(ideal *a, const ideal *by, optimisation *job)
{
    ideal before = *a;
    const options how = next_step(job);
    const bool ok = ideal_saturate(a, &before, by, &how, job->why);
    ideal_clear(&before);
    return ok;
}

/* Drops the components on which the objective is not defined. */
static bool drop_boundary(ideal *closed, optimisation *job)
{
    ring *r = closed->ring;
    ideal wall;
    ideal_init(&wall, r);
    poly *form = ideal_add(&wall);
    bool ok = true;
    for (int v = job->objective == OBJECTIVE_LIKELIHOOD ? 0 : r->variables - 1;
         ok && v < r->variables; v++) {
        poly_set_variable(form, v, r);
        ok = saturate(closed, &wall, job);
    }
    if (ok && is_projective(job)) {
        set_coordinate_sum(form, r);
        ok = saturate(closed, &wall, job);
    }
    ideal_clear(&wall);
    return ok;
}

/* General critical points lie on one component each, so the counts add up. Takes `closed` apart. */
static bool add_by_dimension(fmpz_t total, ideal *closed, optimisation *job)
{
    diagnosis found;
    if (!diagnose(&found, closed, false, job)) {
        return false;
    }
    if (found.codimension < 0) {
        return true;
    }
    if (!found.reduced) {
        return fault_set(job->why, FAULT_INPUT,
                         "critical points are counted on the smooth part, and this scheme is not "
                         "reduced along a component; use radical(I)");
    }
    if (found.pure) {
        return add_count(total, closed, NULL, found.codimension, found.degree, job);
    }
    ideal smaller;
    const options how = next_step(job);
    const bool ok = ideal_smaller_components(&smaller, closed, &how, job->why) &&
                    saturate(closed, &smaller, job) &&
                    add_count(total, closed, NULL, found.codimension, found.degree, job) &&
                    add_by_dimension(total, &smaller, job);
    ideal_clear(&smaller);
    return ok;
}

static void init_closure(ideal *closed, const optimisation *job)
{
    if (is_projective(job)) {
        ideal_init_copy(closed, job->z->ideal);
        ideal_drop_zeros(closed);
        return;
    }
    ring *space = ring_new_closure(job->z->ideal->ring, "h");
    ideal_init_homogenized(closed, job->z->ideal, space);
    ring_release(space);
}

/* Over CC nothing can be tested here, and the numeric engine insists on Bezout's degree. */
static bool add_all(fmpz_t total, const construction *made, optimisation *job)
{
    ideal closed;
    init_closure(&closed, job);
    int codimension = 0;
    const bool prime = objective_is_determinantal(&codimension, made);
    diagnosis found = {(int)closed.count, 0, true, true};
    bool ok = closed.ring->kind == RING_COMPLEX || diagnose(&found, &closed, prime, job);
    if (ok && found.pure && found.reduced) {
        ok = found.codimension < 0 ||
             add_count(total, &closed, made, found.codimension, found.degree, job);
    } else {
        ok = ok && drop_boundary(&closed, job) && add_by_dimension(total, &closed, job);
    }
    ideal_clear(&closed);
    return ok;
}

static bool count_optima(fmpz_t count, objective_kind objective, const scheme *z,
                         const options *how, fault *why)
{
    optimisation job;
    optimisation_init(&job, objective, z, how, why);
    construction made = {0};
    if (z->construction != NULL) {
        made = *z->construction;
        init_affine(&made.cuts, &z->construction->cuts, &job);
        ideal_add_all(&made.cuts, &job.chart);
    }
    fmpz_zero(count);
    const bool ok = add_all(count, z->construction != NULL ? &made : NULL, &job);
    ideal_clear(&made.cuts);
    optimisation_clear(&job);
    return ok;
}

bool likelihood_degree(fmpz_t degree, const scheme *z, const options *how, fault *why)
{
    const bool projective = z->ideal->ring->space == SPACE_PROJECTIVE;
    return (projective ? ideal_require_homogeneous : ideal_require_bounded)(z->ideal, why) &&
           count_optima(degree, OBJECTIVE_LIKELIHOOD, z, how, why);
}

bool distance_degree(fmpz_t degree, const scheme *z, const options *how, fault *why)
{
    if (z->ideal->ring->characteristic == 2) {
        return fault_set(why, FAULT_INPUT,
                         "in characteristic 2 a sum of squares has the derivative zero, so there "
                         "is no distance degree; use QQ or another prime");
    }
    return ideal_require_bounded(z->ideal, why) &&
           count_optima(degree, OBJECTIVE_DISTANCE, z, how, why);
}
