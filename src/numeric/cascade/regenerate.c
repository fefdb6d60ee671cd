/* One step of the cascade. The points of the level below are carried to m hyperplanes, and the
 * product of these is deformed into f_d. */
#include "curve_family.h"
#include "endpoints.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"

#include <math.h>
#include <string.h>

/* Ends of paths that are closer than this, before refinement, may be one point. */
static const double CROSSING = 1e-7;

/* Monodromy is tried first only for large levels. Each point costs it about as much as so many of
 * the short paths here. */
enum { LEAST_LOOPED = 100, LOOPED_PATHS = 20 };

#define ONLY(status) (1U << (status))
#define UNFINISHED (ONLY(PATH_STALLED) | ONLY(PATH_NEAR_SCHEME))
#define EVERY (UNFINISHED | ONLY(PATH_ARRIVED) | ONLY(PATH_WAITING))

typedef struct {
    unsigned statuses; /* of the paths to take up */
    bool resume;       /* from where they stopped, not from their start */
    tracking_care care;
} pass;

static const pass SLICE_PASSES[] = {
    {EVERY, false, {PRECISION_DOUBLE, 0.03, 0}},
    {UNFINISHED, false, {PRECISION_DOUBLE, 0.004, 0}},
    {UNFINISHED, false, {PRECISION_EXTENDED, 0.004, 0}},
    {EVERY, false, {PRECISION_EXTENDED, 0.001, 0}},
};

/* Cheap remedies come first. The trace test, after each pass, ends them. */
static const pass FORM_PASSES[] = {
    {EVERY, false, {PRECISION_DOUBLE, 0.03, 1e-3}},
    {ONLY(PATH_STALLED), false, {PRECISION_DOUBLE, 0.004, 1e-3}},
    {UNFINISHED, true, {PRECISION_DOUBLE, 0.02, 1e-7}},
    {ONLY(PATH_STALLED), true, {PRECISION_EXTENDED, 0.02, 1e-4}},
    {EVERY, false, {PRECISION_DOUBLE, 0.012, 1e-6}},
    {UNFINISHED, true, {PRECISION_EXTENDED, 0.02, 1e-7}},
    {EVERY, false, {PRECISION_DOUBLE, 0.004, 1e-7}},
    {UNFINISHED, true, {PRECISION_EXTENDED, 0.01, 1e-12}},
    {EVERY, false, {PRECISION_EXTENDED, 0.003, 1e-12}},
};

enum {
    /* For a path that has jumped to one to Z. Rounded input fails the test for other reasons. */
    EXACT_PASS = 4,
    THOROUGH_PASS = 5, /* the first that takes every path to Z on in extended precision */
};

/* The paths of one homotopy. */
typedef struct {
    const homotopy *homotopy;
    const char *task;
    const point_list *starts;
    point_list ends;
    path *paths;
    bool *taken; /* by the latest pass */
} bundle;

static void bundle_init(bundle *b, const homotopy *h, const point_list *starts, const char *task)
{
    *b = (bundle){.homotopy = h,
                  .task = task,
                  .starts = starts,
                  .paths = memory_new(starts->count, sizeof(path)),
                  .taken = memory_new(starts->count, sizeof(bool))};
    points_init(&b->ends, starts->ring);
    points_append(&b->ends, starts->coordinates, starts->count);
}

static void bundle_clear(bundle *b)
{
    points_clear(&b->ends);
    memory_free(b->paths);
    memory_free(b->taken);
}

static size_t run_pass(bundle *b, const pass *how)
{
    for (size_t i = 0; i < b->starts->count; i++) {
        b->taken[i] = (how->statuses & ONLY(b->paths[i].status)) != 0;
        if (!b->taken[i]) {
            continue;
        }
        b->paths[i].status = PATH_WAITING;
        if (!how->resume || b->paths[i].t == 0) {
            b->paths[i].t = b->paths[i].pace = 1;
            memcpy(points_at(&b->ends, i), points_at(b->starts, i),
                   (size_t)b->starts->ring->variables * sizeof(double complex));
        }
    }
    return track_paths(b->paths, &b->ends, b->homotopy, &how->care, b->task);
}

/* Marks paths that have crossed as stalled. */
static bool all_arrived_apart(bundle *b)
{
    size_t *firsts = points_first_copies(&b->ends, CROSSING);
    bool apart = true;
    for (size_t i = 0; i < b->ends.count; i++) {
        if (firsts[i] != i) {
            b->paths[i].status = b->paths[firsts[i]].status = PATH_STALLED;
        }
        apart &= b->paths[i].status == PATH_ARRIVED;
    }
    memory_free(firsts);
    return apart;
}

/* Carries the points on the hyperplane `from` to the next row. */
static bool move_slice(point_list *points, const curve *cut, const double complex *from,
                       numeric_count *count)
{
    homotopy h = cut->to_form;
    h.start = from;
    h.factors = 1;
    h.target = from + points->ring->variables;
    bundle b;
    bundle_init(&b, &h, points, "moving the slice");
    bool moved = false;
    for (size_t i = 0; i < sizeof SLICE_PASSES / sizeof(pass) && !moved; i++) {
        count->paths += (long)run_pass(&b, &SLICE_PASSES[i]);
        moved = all_arrived_apart(&b);
    }
    points->count = 0;
    points_append(points, b.ends.coordinates, b.ends.count);
    bundle_clear(&b);
    return moved;
}

static bool find_starts(point_list *starts, double complex *rows, curve *cut, int block,
                        numeric_count *count)
{
    const long degree = cut->cascade->system->degrees[block];
    curve_draw_pencil(rows, cut, block);
    point_list section;
    points_init(&section, starts->ring);
    points_append(&section, cut->below[block].coordinates, cut->below[block].count);
    bool moved = true;
    for (long j = 0; j < degree && moved; j++) {
        moved =
            j == 0 || move_slice(&section, cut, &rows[(j - 1) * starts->ring->variables], count);
        points_append(starts, section.coordinates, section.count);
    }
    points_clear(&section);
    return moved;
}

static bool has_just_arrived(const bundle *b, size_t index)
{
    return b->taken[index] && b->paths[index].status == PATH_ARRIVED;
}

static void report_arrivals(endpoints *known, bundle *b)
{
    point_list arrivals;
    points_init(&arrivals, b->ends.ring);
    for (size_t i = 0; i < b->ends.count; i++) {
        points_append(&arrivals, points_at(&b->ends, i), has_just_arrived(b, i));
    }
    bool *suspect = memory_new(arrivals.count, sizeof(bool));
    endpoints_admit(known, &arrivals, suspect);
    for (size_t i = 0, arrival = 0; i < b->ends.count; i++) {
        if (has_just_arrived(b, i) && suspect[arrival++]) {
            b->paths[i].status = PATH_STALLED;
        }
    }
    memory_free(suspect);
    points_clear(&arrivals);
}

static count_status deform(point_list *points, numeric_count *count, endpoints *known, bundle *b)
{
    const bool spanning = curve_is_spanned(known->cut);
    count_status status = COUNT_INCOMPLETE;
    for (size_t i = 0;
         i < sizeof FORM_PASSES / sizeof(pass) && status == COUNT_INCOMPLETE && budget_spend(0);
         i++) {
        if (i == EXACT_PASS && known->system->rounding > 0) {
            continue;
        }
        const size_t tracked = run_pass(b, &FORM_PASSES[i]);
        count->paths += FORM_PASSES[i].resume ? 0 : (long)tracked;
        b->task = "tracking again";
        report_arrivals(known, b);
        if (spanning && known->found.count == 0) {
            count->tolerance = 0;
            return COUNT_CONFIRMED;
        }
        status =
            endpoints_judge(known, b->starts->count, i >= THOROUGH_PASS, points, &count->tolerance);
    }
    return status;
}

static count_status deform_product(point_list *points, numeric_count *count, curve *cut,
                                   endpoints *known)
{
    const form_system *system = cut->cascade->system;
    const size_t n = (size_t)system->ring->variables;
    homotopy h = cut->to_form;
    double complex *factors = NULL;
    point_list starts;
    points_init(&starts, system->ring);
    bool moved = true;
    for (int b = 0; b < system->ring->blocks && moved; b++) {
        const size_t degree = (size_t)system->degrees[b];
        factors = memory_resize(factors, (h.factors + degree) * n, sizeof(double complex));
        moved = find_starts(&starts, &factors[h.factors * n], cut, b, count);
        h.factors += degree;
    }
    count_status status = COUNT_INCOMPLETE;
    if (moved) {
        h.start = factors;
        h.gamma = curve_draw_phase(cut);

        bundle b;
        bundle_init(&b, &h, &starts, "tracking");
        status = deform(points, count, known, &b);
        bundle_clear(&b);
    }
    points_clear(&starts);
    memory_free(factors);
    return status;
}

/* Rounded input needs the paths to Z, to tell what rounding has made of it. */
static bool can_loop(const curve *cut)
{
    const form_system *system = cut->cascade->system;
    return system->ring->blocks == 1 && system->rounding == 0 && !curve_is_spanned(cut) &&
           curve_circuit_fits(system);
}

/* The degrees of the levels are log-concave, so the last growth bounds the next. */
static bool loops_are_cheaper(const curve *cut)
{
    return can_loop(cut) && cut->below->count >= LEAST_LOOPED && cut->growth > 0 &&
           LOOPED_PATHS * cut->growth < (double)(2 * cut->cascade->system->degrees[0] - 1);
}

/* Each way is the other's last resort. Loops see nothing special in a point close to Z. */
static count_status find_points(point_list *points, numeric_count *count, curve *cut, long starts)
{
    endpoints known;
    endpoints_init(&known, cut);
    const bool loops_first = loops_are_cheaper(cut);
    count_status status =
        loops_first ? loop_level(points, count, cut, &known, 2 * starts) : COUNT_INCOMPLETE;
    if (status == COUNT_INCOMPLETE && budget_spend(0)) {
        status = deform_product(points, count, cut, &known);
    }
    if (status == COUNT_INCOMPLETE && !loops_first && can_loop(cut) && budget_spend(0)) {
        status = loop_level(points, count, cut, &known, 4 * starts);
    }
    endpoints_clear(&known);
    return status;
}

count_status regenerate(point_list *points, numeric_count *count, curve *cut)
{
    const form_system *system = cut->cascade->system;
    long starts = 0;
    for (int b = 0; b < system->ring->blocks; b++) {
        starts += system->degrees[b] * (long)cut->below[b].count;
    }
    const count_status status =
        starts > 0 ? find_points(points, count, cut, starts) : COUNT_CONFIRMED;
    count->degree = (long)points->count;
    count->on_scheme = starts - count->degree;
    count->certified = curve_certify(cut, points);
    return status;
}
