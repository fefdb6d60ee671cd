/* One step of the cascade. The points of the level below are carried to m hyperplanes, and the
 * product of these is deformed into f_d. */
#include "endpoints.h"

#include "segrecalc/base/memory.h"

#include <math.h>
#include <string.h>

/* Ends of paths that are closer than this, before refinement, may be one point. */
static const double CROSSING = 1e-7;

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
    {UNFINISHED, true, {PRECISION_EXTENDED, 0.02, 1e-7}},
    {EVERY, false, {PRECISION_DOUBLE, 0.004, 1e-7}},
    {UNFINISHED, true, {PRECISION_EXTENDED, 0.01, 1e-12}},
    {EVERY, false, {PRECISION_EXTENDED, 0.003, 1e-12}},
};

enum { THOROUGH_PASS = 4 }; /* the first that takes every path to Z on in extended precision */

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

/* The m hyperplanes of a block are evenly spaced in a pencil, so each move is short and their
 * product is as well conditioned as A^m - B^m. */
static void draw_pencil(double complex *rows, curve *cut, int block)
{
    const form_system *system = cut->cascade->system;
    const size_t n = (size_t)system->ring->variables;
    const double complex *first = curve_hyperplane(cut, block);
    double complex *other = memory_new(n, sizeof(double complex));
    curve_draw_linear(other, cut, block);
    for (long j = 0; j < system->degrees[block]; j++, rows += n) {
        const double complex root = cexp(2 * M_PI * I * (double)j / (double)system->degrees[block]);
        for (size_t v = 0; v < n; v++) {
            rows[v] = ((1 + root) * first[v] + (1 - root) * other[v]) / 2;
        }
    }
    memory_free(other);
}

static bool find_starts(point_list *starts, double complex *rows, curve *cut, int block,
                        numeric_count *count)
{
    const long degree = cut->cascade->system->degrees[block];
    draw_pencil(rows, cut, block);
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

static count_status deform(point_list *points, numeric_count *count, curve *cut, bundle *b)
{
    /* As many forms as generators span them all, so they leave no point outside Z. */
    const bool spanning = cut->to_form.forms + 1 >= cut->cascade->system->count;
    endpoints known;
    endpoints_init(&known, cut);
    count_status status = COUNT_INCOMPLETE;
    for (size_t i = 0; i < sizeof FORM_PASSES / sizeof(pass) && status == COUNT_INCOMPLETE; i++) {
        const size_t tracked = run_pass(b, &FORM_PASSES[i]);
        count->paths += FORM_PASSES[i].resume ? 0 : (long)tracked;
        b->task = "tracking again";
        report_arrivals(&known, b);
        status = endpoints_judge(&known, b->starts->count, i >= THOROUGH_PASS, points,
                                 &count->tolerance);
        if (spanning && known.found.count == 0 && status != COUNT_CONFIRMED) {
            count->tolerance = 0;
            status = COUNT_CONFIRMED;
        }
    }
    endpoints_clear(&known);
    return status;
}

count_status regenerate(point_list *points, numeric_count *count, curve *cut)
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
    count_status status = moved ? COUNT_CONFIRMED : COUNT_INCOMPLETE;
    if (moved && starts.count > 0) {
        h.start = factors;
        h.gamma = curve_draw_phase(cut);

        bundle b;
        bundle_init(&b, &h, &starts, "tracking");
        status = deform(points, count, cut, &b);
        bundle_clear(&b);
    }
    count->degree = (long)points->count;
    count->on_scheme = (long)starts.count - count->degree;
    points_clear(&starts);
    memory_free(factors);
    return status;
}
