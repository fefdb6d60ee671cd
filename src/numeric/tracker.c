/* Each lane follows its own path with its own step length. One call of the kernel gives every lane
 * one Newton step, whichever step of its correction that is; a finished lane takes the next path.
 */
#include "tracker.h"

#include "predictor.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

enum {
    MAX_NEWTON_STEPS = 6, /* in one correction */
    MAX_REJECTIONS = 7,   /* in a row */
    MAX_STEPS = 500,      /* tried on one path */
    PATHS_PER_THREAD = 16,
    PATHS_PER_REPORT = 64,
    NEWTON_STEPS_EACH = 2, /* on average */
    EXTENDED_COST = 8,
};

/* As multiples of the error allowed in a step. */
static const double MAX_MISS = 6;
static const double CONVERGED = 3e-3;  /* for the next correction, as the last two foretell it */
static const double NEGLIGIBLE = 1e-3; /* a correction that may be rounding noise */

static const double FIRST_LENGTH = 1e-3; /* stands for the step that led to a start point */
static const double LEAST_SHARE = 1e-13;
static const double MAX_DRIFT = 0.02;
static const double MAX_CONTRACTION = 0.25;
static const double MAX_GROWTH = 2.5;
static const double MAX_SHARE = 0.9; /* of what is left of t^exponent, unless t = 0 is in reach */
static const double MAX_LENGTH = 0.8;
static const double LEAST_SPEED = 0.1; /* at the start of a path */
static const double MOST_SPEED = 3;
static const double LEAST_T = 1e-120;

typedef struct {
    path *paths;
    point_list *points;
    const homotopy *homotopy;
    const tracking_care *care;
    const char *task;
    size_t waiting;
    double step_cost;
    atomic_size_t next, finished;
} batch;

typedef struct {
    batch *work;
    size_t index; /* of the path */
    predictor past;
    iterate trial;
    double share, length; /* of the step on trial; see predictor_extrapolate */
    double miss;          /* the sum of its corrections */
    double last_correction, contraction;
    int newton_steps, rejections, steps;
    bool busy;
} runner;

static void begin_correction(runner *r)
{
    r->newton_steps = 0;
    r->miss = r->contraction = 0;
}

static void take_path(runner *r)
{
    batch *work = r->work;
    do {
        r->index = work->next++;
        r->busy = r->index < work->points->count && budget_spend(0);
    } while (r->busy && work->paths[r->index].status != PATH_WAITING);
    if (r->busy) {
        iterate_place(&r->trial, points_at(work->points, r->index), work->paths[r->index].t,
                      work->points->ring);
        r->trial.pace = work->paths[r->index].pace;
        r->trial.slope = work->paths[r->index].slope;
        r->past.count = r->rejections = r->steps = 0;
        begin_correction(r);
    }
}

static void finish_path(runner *r, path_status status)
{
    batch *work = r->work;
    work->paths[r->index].status = status;
    if (r->past.count > 0) {
        work->paths[r->index].t = r->past.past[0].t;
        memcpy(points_at(work->points, r->index), r->past.past[0].x,
               (size_t)work->points->ring->variables * sizeof(double complex));
    }
    const size_t finished = ++work->finished;
    budget_spend(work->step_cost * r->steps);
    if (work->task != NULL && finished % PATHS_PER_REPORT == 1) {
        progress_report(PROGRESS_DETAIL, "%s, path %zu of %zu", work->task, finished,
                        work->waiting);
    }
    take_path(r);
}

static bool heads_for_scheme(const runner *r)
{
    return r->past.count > 0 && square_norm(r->past.past[0].order - 1) < 0.01;
}

static void give_up(runner *r)
{
    finish_path(r, heads_for_scheme(r) ? PATH_NEAR_SCHEME : PATH_STALLED);
}

static void try_step(runner *r, double share)
{
    if (++r->steps > MAX_STEPS || !(share > LEAST_SHARE)) {
        give_up(r);
        return;
    }
    share = fmin(share, MAX_LENGTH * r->past.exponent / r->past.speed);
    const bool end_in_reach = share >= 1 && square_norm(r->past.past[0].order) < 0.1;
    r->share = end_in_reach ? 1 : fmin(share, MAX_SHARE);
    r->length = predictor_extrapolate(&r->past, &r->trial, r->share);
    begin_correction(r);
}

/* The contraction of Newton's method measures the miss against the distance to other paths. */
static double growth(const runner *r)
{
    const double excess = fmax(r->miss / r->length, r->contraction / 2) / r->work->care->step_error;
    /* The first step is of order 1, and the later ones of order 3 and 5. */
    const double factor = pow(excess, r->past.count == 2 ? -1 : -0.22);
    return fmax(0.4, fmin(r->rejections > 0 ? 1 : MAX_GROWTH, factor));
}

static bool is_near_scheme(const runner *r)
{
    return r->past.past[0].t < LEAST_T ||
           (heads_for_scheme(r) && r->past.speed < r->work->care->depth * r->past.exponent);
}

/* In high degree, start and target may differ by any factor. Left alone, a fast path would do all
 * of its moving where t cannot be told from 1. */
static void set_pace(runner *r)
{
    iterate *start = &r->trial;
    const int n = r->past.ring->variables;
    const double speed = sqrt(creal(inner_product(start->velocity, start->velocity, 0, n)));
    const double factor = fmax(LEAST_SPEED, fmin(MOST_SPEED, speed)) / speed;
    for (int v = 0; v < n; v++) {
        start->velocity[v] *= factor;
    }
    start->order *= factor;
    start->pace *= factor;
    r->work->paths[r->index].pace = start->pace;
}

static void accept_step(runner *r)
{
    if (r->past.count == 0 && r->trial.t == 1 && !r->past.regular) {
        set_pace(r);
    }

    predictor_push(&r->past, &r->trial);
    if (r->past.past[0].t == 0) {
        finish_path(r, PATH_ARRIVED);
    } else if (r->past.count == 1) {
        try_step(r, r->work->care->step_error / fmax(1, r->past.speed));
    } else if (is_near_scheme(r)) {
        finish_path(r, PATH_NEAR_SCHEME);
    } else {
        const double share = growth(r) * predictor_last_share(&r->past);
        r->rejections = 0;
        try_step(r, share);
    }
}

static void reject_step(runner *r)
{
    if (r->past.count == 0 || ++r->rejections > MAX_REJECTIONS) {
        give_up(r);
    } else {
        try_step(r, r->share / (1 + r->rejections));
    }
}

/* A correction has converged only once f_0 has settled too. Next to a scheme that is not reduced,
 * an error that is small beside the step can still be large beside the generators' values. */
static void judge_newton_step(runner *r)
{
    const double correction = r->trial.correction;
    const double length = r->past.count == 0 ? FIRST_LENGTH : r->length;
    const double allowed = r->work->care->step_error * length;
    const double contraction = r->newton_steps++ == 0 ? 1 : correction / r->last_correction;
    const bool negligible = correction <= NEGLIGIBLE * allowed;
    const bool settled = r->trial.drift <= MAX_DRIFT;
    r->miss += correction;
    r->last_correction = correction;
    if (r->newton_steps == 2 && !negligible && settled) {
        r->contraction = contraction;
    }
    const bool diverging = r->newton_steps > 1 && settled && contraction > MAX_CONTRACTION;
    const bool astray = !(r->miss <= MAX_MISS * allowed) || (diverging && !negligible);
    if (!astray && settled && (negligible || correction * contraction <= CONVERGED * allowed)) {
        accept_step(r);
    } else if (astray || r->newton_steps == MAX_NEWTON_STEPS) {
        reject_step(r);
    }
}

static bool advance_runners(runner *runners, const newton_solver *solver)
{
    runner *busy[KERNEL_MAX_WIDTH];
    iterate *trials[KERNEL_MAX_WIDTH];
    size_t count = 0;
    for (size_t lane = 0; lane < solver->kernel->width; lane++) {
        if (runners[lane].busy) {
            busy[count] = &runners[lane];
            trials[count++] = &runners[lane].trial;
        }
    }
    if (count > 0) {
        solver_step(solver, trials, count);
    }
    for (size_t i = 0; i < count; i++) {
        judge_newton_step(busy[i]);
    }
    return count > 0;
}

static void run_lanes(void *data, size_t thread)
{
    (void)thread;
    batch *work = data;
    newton_solver solver;
    solver_init(&solver, work->homotopy, newton_widest(), work->care->digits);
    const size_t width = solver.kernel->width;
    runner runners[KERNEL_MAX_WIDTH];
    for (size_t lane = 0; lane < width; lane++) {
        runners[lane] = (runner){.work = work};
        predictor_init(&runners[lane].past, work->homotopy);
        iterate_init(&runners[lane].trial, work->points->ring);
        take_path(&runners[lane]);
    }
    while (advance_runners(runners, &solver)) {
    }
    for (size_t lane = 0; lane < width; lane++) {
        predictor_clear(&runners[lane].past);
        iterate_clear(&runners[lane].trial);
    }
    solver_clear(&solver);
}

size_t tracker_threads(size_t paths)
{
    const size_t useful = (paths + PATHS_PER_THREAD - 1) / PATHS_PER_THREAD;
    const size_t available = (size_t)parallel_available();
    return useful < available ? useful : available;
}

size_t track_paths(path *paths, point_list *points, const homotopy *h, const tracking_care *care,
                   const char *task)
{
    batch work = {.paths = paths, .points = points, .homotopy = h, .care = care, .task = task};
    work.step_cost = NEWTON_STEPS_EACH * homotopy_cost(h) *
                     (care->digits == PRECISION_EXTENDED ? EXTENDED_COST : 1);
    for (size_t i = 0; i < points->count; i++) {
        work.waiting += paths[i].status == PATH_WAITING;
    }
    parallel_for(tracker_threads(work.waiting), run_lanes, &work);
    return work.waiting;
}
