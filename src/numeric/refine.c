#include "refine.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"

#include <float.h>
#include <math.h>
#include <stdatomic.h>
#include <string.h>

enum { MAX_NEWTON_STEPS = 10, POINTS_PER_REPORT = 256 };

static const double FULL_PRECISION = 1e-29;
static const double MAX_CORRECTION = 1e-17;
static const double MAX_DRIFT = 1e-8;

typedef struct {
    point_list *points;
    const homotopy *homotopy;
    double t;
    refinement *results;
    atomic_size_t next;
} batch;

typedef struct {
    batch *work;
    newton_solver fine, coarse;
    iterate points[KERNEL_MAX_WIDTH];
} refiner;

/* Steps each point until its corrections stop shrinking. */
static void converge(refiner *r, size_t count)
{
    iterate *moving[KERNEL_MAX_WIDTH];
    double previous[KERNEL_MAX_WIDTH];
    for (size_t i = 0; i < count; i++) {
        moving[i] = &r->points[i];
        previous[i] = INFINITY;
    }
    for (int step = 0; step < MAX_NEWTON_STEPS && count > 0; step++) {
        solver_step(&r->fine, moving, count);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const double correction = moving[i]->correction;
            if (correction > FULL_PRECISION && correction < previous[i] / 2) {
                previous[kept] = correction;
                moving[kept++] = moving[i];
            }
        }
        count = kept;
    }
}

/* The same residue in doubles shows how far it moves when the data change by one rounding. */
static void measure_sensitivity(refiner *r, refinement *results, size_t count)
{
    iterate *lanes[KERNEL_MAX_WIDTH];
    for (size_t i = 0; i < count; i++) {
        lanes[i] = &r->points[i];
    }
    solver_step(&r->coarse, lanes, count);
    solver_step(&r->coarse, lanes, count);
    for (size_t i = 0; i < count; i++) {
        const double size = 1 + cabs(results[i].residue.high);
        const double change = cabs(lanes[i]->residue.high - results[i].residue.high);
        results[i].sensitivity = size + fmin(change, size) / DBL_EPSILON;
    }
}

static void refine_group(refiner *r, size_t first, size_t count)
{
    const point_list *list = r->work->points;
    refinement *results = &r->work->results[first];
    for (size_t i = 0; i < count; i++) {
        iterate_place(&r->points[i], points_at(list, first + i), r->work->t, list->ring);
    }
    converge(r, count);
    for (size_t i = 0; i < count; i++) {
        const iterate *point = &r->points[i];
        results[i].regular = point->correction < MAX_CORRECTION && point->drift < MAX_DRIFT;
        results[i].residue = point->residue;
        if (results[i].regular) {
            memcpy(points_at(list, first + i), point->x,
                   (size_t)list->ring->variables * sizeof(double complex));
        }
    }
    measure_sensitivity(r, results, count);
}

static void refine_groups(void *data, size_t thread)
{
    (void)thread;
    refiner r = {.work = data};
    const size_t total = r.work->points->count;
    solver_init(&r.fine, r.work->homotopy, newton_widest(), PRECISION_EXTENDED);
    solver_init(&r.coarse, r.work->homotopy, newton_widest(), PRECISION_DOUBLE);
    const size_t width = r.fine.kernel->width;
    for (size_t i = 0; i < width; i++) {
        iterate_init(&r.points[i], r.work->points->ring);
    }
    for (size_t first = 0; (first = atomic_fetch_add(&r.work->next, width)) < total;) {
        if (first % POINTS_PER_REPORT == 0) {
            progress_report(PROGRESS_DETAIL, "trace test, point %zu of %zu", first + 1, total);
        }
        refine_group(&r, first, total - first < width ? total - first : width);
    }
    for (size_t i = 0; i < width; i++) {
        iterate_clear(&r.points[i]);
    }
    solver_clear(&r.fine);
    solver_clear(&r.coarse);
}

refinement *refine_points(point_list *points, const homotopy *h, double t)
{
    batch work = {.points = points,
                  .homotopy = h,
                  .t = t,
                  .results = memory_new(points->count, sizeof(refinement))};
    parallel_for(tracker_threads(points->count), refine_groups, &work);
    return work.results;
}
