#include "refine.h"

#include "circuit/precise.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

#include <float.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NEWTON_STEPS = 10, RAISED_BITS = 192 };

static const double FULL_PRECISION = 1e-29;
static const double MAX_CORRECTION = 1e-17;
static const double POLISHED = 1e-12;
static const double MAX_DRIFT = 1e-8;

typedef struct refiner refiner;

typedef struct {
    point_list *points;
    homotopy homotopy;
    double t;
    void (*treat)(refiner *r, size_t count);
    refinement *results;
    atomic_size_t next;
} batch;

/* One thread, with a group of points in its lanes. */
struct refiner {
    batch *work;
    newton_solver fine, coarse;
    iterate points[KERNEL_MAX_WIDTH];
    iterate *lanes[KERNEL_MAX_WIDTH];
    bool raised[KERNEL_MAX_WIDTH]; /* the residue is from Arb */
    size_t first;
    refinement *results;
};

/* Steps each point until its corrections are below `enough` or stop shrinking. */
static void converge(const newton_solver *solver, iterate *const *points, size_t count,
                     double enough)
{
    iterate *moving[KERNEL_MAX_WIDTH];
    double previous[KERNEL_MAX_WIDTH];
    for (size_t i = 0; i < count; i++) {
        moving[i] = points[i];
        previous[i] = INFINITY;
    }
    for (int step = 0; step < MAX_NEWTON_STEPS && count > 0; step++) {
        solver_step(solver, moving, count);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const double correction = moving[i]->correction;
            if (correction > enough && correction < previous[i] / 2) {
                previous[kept] = correction;
                moving[kept++] = moving[i];
            }
        }
        count = kept;
    }
}

static void keep_regular(const refiner *r, size_t count)
{
    const point_list *list = r->work->points;
    for (size_t i = 0; i < count; i++) {
        if (r->results[i].regular) {
            memcpy(points_at(list, r->first + i), r->points[i].x,
                   (size_t)list->ring->variables * sizeof(double complex));
        }
    }
}

/* The same residue in doubles shows how far it moves when the data change by one rounding. */
static void measure_sensitivity(refiner *r, size_t count)
{
    solver_step(&r->coarse, r->lanes, count);
    solver_step(&r->coarse, r->lanes, count);
    for (size_t i = 0; i < count; i++) {
        refinement *result = &r->results[i];
        const double size = 1 + cabs(result->residue.high);
        const double change = cabs(r->points[i].residue.high - result->residue.high);
        result->sensitivity = size + (r->raised[i] ? 0 : fmin(change, size) / DBL_EPSILON);
        result->condition = 1 + fmin(r->points[i].correction, 1) / DBL_EPSILON;
    }
}

/* What pairs of doubles cannot prove is left to Arb. */
static void certify(refiner *r, size_t count)
{
    certificate proofs[KERNEL_MAX_WIDTH];
    solver_certify(&r->fine, r->lanes, count, proofs);
    for (size_t i = 0; i < count; i++) {
        r->raised[i] = false;
        if (!proofs[i].isolating) {
            precise_point x;
            precise_init(&x, &r->work->homotopy.parameters,
                         points_at(r->work->points, r->first + i), RAISED_BITS);
            r->raised[i] = precise_insist(&proofs[i], &x, log2(FULL_PRECISION));
            r->results[i].residue = ball_round(x.residue);
            precise_round(r->points[i].x, &x);
            precise_clear(&x);
        }
        r->results[i].proof = proofs[i];
        r->results[i].regular = proofs[i].isolating && !proofs[i].stray;
    }
}

static void refine_group(refiner *r, size_t count)
{
    const bool in_family = r->work->homotopy.parameters.system != NULL;
    converge(&r->fine, r->lanes, count, FULL_PRECISION);
    for (size_t i = 0; i < count; i++) {
        const iterate *point = &r->points[i];
        r->results[i].regular = point->correction < MAX_CORRECTION && point->drift < MAX_DRIFT;
        r->results[i].residue = point->residue;
    }
    if (in_family) {
        certify(r, count);
    }
    keep_regular(r, count);
    measure_sensitivity(r, count);
}

static void certify_group(refiner *r, size_t count)
{
    converge(&r->fine, r->lanes, count, POLISHED);
    certify(r, count);
}

static void polish_group(refiner *r, size_t count)
{
    converge(&r->coarse, r->lanes, count, POLISHED);
    iterate *rough[KERNEL_MAX_WIDTH] = {0};
    size_t rough_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!(r->points[i].correction <= POLISHED)) {
            rough[rough_count++] = &r->points[i];
        }
    }
    converge(&r->fine, rough, rough_count, POLISHED);
    for (size_t i = 0; i < count; i++) {
        r->results[i].regular = r->points[i].correction <= POLISHED;
    }
    keep_regular(r, count);
}

static void treat_groups(void *data, size_t thread)
{
    (void)thread;
    refiner r = {.work = data};
    const point_list *list = r.work->points;
    solver_init(&r.fine, &r.work->homotopy, newton_widest(), PRECISION_EXTENDED);
    solver_init(&r.coarse, &r.work->homotopy, newton_widest(), PRECISION_DOUBLE);
    const size_t width = r.fine.kernel->width;
    for (size_t i = 0; i < width; i++) {
        iterate_init(&r.points[i], list->ring);
        r.lanes[i] = &r.points[i];
    }
    while ((r.first = atomic_fetch_add(&r.work->next, width)) < list->count) {
        const size_t count = FLINT_MIN(list->count - r.first, width);
        for (size_t i = 0; i < count; i++) {
            iterate_place(&r.points[i], points_at(list, r.first + i), r.work->t, list->ring);
        }
        r.results = &r.work->results[r.first];
        r.work->treat(&r, count);
    }
    for (size_t i = 0; i < width; i++) {
        iterate_clear(&r.points[i]);
    }
    solver_clear(&r.fine);
    solver_clear(&r.coarse);
}

/* `steps` is the cost for a point, as steps in doubles. */
static refinement *treat_points(batch *work, double steps)
{
    const size_t count = work->points->count;
    work->results = memory_new(count, sizeof(refinement));
    budget_spend(steps * (double)count * homotopy_cost(&work->homotopy));
    parallel_for(tracker_threads(count), treat_groups, work);
    return work->results;
}

refinement *refine_points(point_list *points, const homotopy *h, double t)
{
    batch work = {.points = points, .homotopy = *h, .t = t, .treat = refine_group};
    work.homotopy.measured = true;
    return treat_points(&work, 40);
}

refinement *certify_points(point_list *points, const parameter_path *at)
{
    batch work = {.points = points,
                  .homotopy = {.parameters = *at, .measured = true},
                  .treat = certify_group};
    return treat_points(&work, 25);
}

refinement *polish_points(point_list *points, const homotopy *h)
{
    batch work = {.points = points, .homotopy = *h, .treat = polish_group};
    return treat_points(&work, 4);
}

static double left_end(const certificate *disc)
{
    return creal(disc->centre) - 2 * disc->radius;
}

static int by_left_end(const void *left, const void *right)
{
    return (left_end(left) > left_end(right)) - (left_end(left) < left_end(right));
}

/* The radii are doubled, which covers the rounding here. */
size_t count_certified(const refinement *points, size_t count)
{
    certificate *discs = memory_new(count, sizeof(certificate));
    size_t proved = 0;
    for (size_t i = 0; i < count; i++) {
        if (points[i].regular && isfinite(points[i].proof.radius)) {
            discs[proved++] = points[i].proof;
        }
    }
    qsort(discs, proved, sizeof(certificate), by_left_end);
    size_t apart = 0;
    for (const certificate *disc = discs; disc < discs + proved; disc++) {
        const double right_end = creal(disc->centre) + 2 * disc->radius;
        bool alone = true;
        for (const certificate *next = disc + 1;
             alone && next < discs + proved && left_end(next) <= right_end; next++) {
            alone = cabs(next->centre - disc->centre) > 2 * (next->radius + disc->radius);
        }
        apart += alone;
    }
    memory_free(discs);
    return apart;
}
