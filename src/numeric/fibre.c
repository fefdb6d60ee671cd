#include "fibre.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { KEY_SIZE = 128, STORED_SHARE = 32, RESONANCE_CYCLE = 6 };

static const double LEAST_NEARNESS = 2; /* to a resonance, in digits */
static const double NEARNESS_RANGE = 2.5;
static const double LEAST_DENSITY = 0.25; /* of its entries other than zero */
static const double CAREFUL_STEP_ERROR = 0.005;

/* Where the zeros of the gauges nearly degenerate, some solutions are caught in a small region.
 * They leave it only for weights very near a hyperplane, whose equation has small integers as its
 * coefficients. A vector of zeros and signs lies on many of these. */
static void draw_resonance(double complex *middle, size_t count, rng *random)
{
    const double distance = pow(10, -LEAST_NEARNESS - NEARNESS_RANGE * rng_unit(random));
    const double density = LEAST_DENSITY + (1 - LEAST_DENSITY) * rng_unit(random);
    const double complex phase = draw_phase(random);
    const size_t surely = rng_below(random, count);
    for (size_t i = 0; i < count; i++) {
        const double sign = rng_below(random, 2) == 0 ? 1 : -1;
        middle[i] = phase * (rng_unit(random) < density || i == surely ? sign : 0);
        middle[i] += distance * draw_normal(random);
    }
}

/* The first edges cut the pencil through the two members into equal sectors, so that every branch
 * point on it lies in a loop. Later ones leave that pencil, and pass halfway through a member of
 * their own. The way back is the same path, scaled. */
static const homotopy *take_edge(void *data, point_list *starts, int edge, int to)
{
    fibre *f = data;
    const bool straight = edge < GRAPH_FIXED_EDGES;
    rng random = rng_stream(f->seed, straight ? 1 : (uint64_t)edge);
    const double complex turn = draw_phase(&random) * cexp(2 * M_PI * I * edge / GRAPH_FIXED_EDGES);
    const double complex gamma = to == 0 ? turn : conj(turn);
    double complex *middle = f->bend;
    for (size_t i = 0; i < f->system.parameters; i++) {
        middle[i] = draw_normal(&random);
    }
    if (f->system.weights > 0 && edge % RESONANCE_CYCLE != GRAPH_FIXED_EDGES) {
        draw_resonance(middle, f->system.weights, &random);
    }
    for (size_t i = 0; i < f->system.parameters; i++) {
        const double complex start = gamma * f->members[1 - to][i];
        const double complex target = f->members[to][i];
        f->bend[i] = straight ? 0 : 2 * (start + target) - 4 * (to == 0 ? 1 : gamma) * middle[i];
        f->slope[i] = start - target - f->bend[i];
    }
    const size_t size = (size_t)starts->ring->variables;
    for (size_t i = 0; i < starts->count; i++) {
        for (size_t v = size - f->system.scaled; v < size; v++) {
            points_at(starts, i)[v] *= gamma;
        }
    }
    f->edge.parameters = (parameter_path){&f->system, f->members[to], f->slope, f->bend};
    return &f->edge;
}

static void admit(void *data, point_list *arrivals, bool *wanted)
{
    fibre *f = data;
    refinement *terms = refine_points(arrivals, &f->base, 0);
    size_t count = f->points->count;
    f->terms = memory_reserve(f->terms, &f->capacity, count + arrivals->count, sizeof *terms);
    for (size_t i = 0; i < arrivals->count; i++) {
        wanted[i] = terms[i].regular;
        if (wanted[i]) {
            f->terms[count++] = terms[i];
            trace_add(&f->total, &terms[i]);
            f->least_residue = fmin(f->least_residue, cabs(terms[i].residue.high));
            f->worst_condition = fmax(f->worst_condition, terms[i].condition);
        }
    }
    memory_free(terms);
}

void fibre_init(fibre *f, circuit *c, const family_plan *plan, const double complex *base,
                const double complex *direction, uint64_t seed_value)
{
    const size_t count = plan->parameters.count;
    const size_t size = sizeof(double complex);
    *f = (fibre){.seed = seed_value,
                 .members = {memory_copy(base, count, size), memory_new(count, size)},
                 .direction = direction != NULL ? memory_copy(direction, count, size) : NULL,
                 .slope = memory_new(count, size),
                 .bend = memory_new(count, size),
                 .points = &f->graph.nodes[0].points,
                 .least_residue = INFINITY};
    family_init(&f->system, c, plan);
    rng random = rng_stream(f->seed, 0);
    for (size_t i = 0; i < count; i++) {
        f->members[1][i] = draw_phase(&random);
    }
    f->base.parameters = (parameter_path){&f->system, f->members[0], f->direction, NULL};
    graph_init(&f->graph, f->system.space, &(cover){f, take_edge, admit, &f->system});
}

void fibre_clear(fibre *f)
{
    graph_clear(&f->graph);
    family_clear(&f->system);
    memory_free(f->members[0]);
    memory_free(f->members[1]);
    memory_free(f->direction);
    memory_free(f->slope);
    memory_free(f->bend);
    memory_free(f->terms);
}

seed *seeds_new(const fibre *f, size_t count)
{
    const size_t size = (size_t)f->system.space->variables;
    seed *seeds = memory_new(count, sizeof(seed));
    for (seed *s = seeds; s < seeds + count; s++) {
        s->point = memory_new(size + f->system.parameters, sizeof(double complex));
        s->parameters = s->point + size;
    }
    return seeds;
}

void seeds_free(seed *seeds, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        memory_free(seeds[i].point);
    }
    memory_free(seeds);
}

/* With no parameters the seeds are at the base already. */
static void carry_seeds(point_list *points, bool *good, const fibre *f,
                        const double complex *slopes, double step_error)
{
    const homotopy h = {.parameters = {&f->system, f->members[0], NULL, NULL}};
    if (f->system.parameters > 0) {
        carry_points(points, good, &h, slopes, step_error, f->graph.raised);
        return;
    }
    refinement *ends = polish_points(points, &h);
    for (size_t i = 0; i < points->count; i++) {
        good[i] = ends[i].regular;
    }
    memory_free(ends);
}

void fibre_sow(fibre *f, seed *seeds, size_t count, bool careful)
{
    const size_t width = f->system.parameters;
    point_list points;
    points_init(&points, f->system.space);
    double complex *slopes = memory_new(count * width, sizeof(double complex));
    bool *good = memory_new(count, sizeof(bool));
    for (const seed *s = seeds; s < seeds + count; s++) {
        for (size_t i = 0; i < width; i++) {
            slopes[points.count * width + i] = s->parameters[i] - f->members[0][i];
        }
        points_append(&points, s->point, s->ready);
    }
    carry_seeds(&points, good, f, slopes, careful ? CAREFUL_STEP_ERROR : GRAPH_STEP_ERROR);
    f->graph.paths += (long)points.count;
    graph_insert(&f->graph, &points, good);
    for (size_t i = 0, carried = 0; i < count; i++) {
        seeds[i].arrived = seeds[i].ready && good[carried++];
        seeds[i].ready = false;
    }
    memory_free(good);
    memory_free(slopes);
    points_clear(&points);
}

static size_t point_size(const fibre *f)
{
    return (size_t)f->system.space->variables * sizeof(double complex);
}

/* So many first points have been along every fixed edge, and so have those they led to. */
typedef struct {
    size_t count;
    int edge_count;
} closure;

void fibre_store(fibre *f, memo *facts, const char *key, bool flush)
{
    const size_t fresh = f->points->count - f->stored;
    const bool closed = graph_is_closed(&f->graph) && budget_spend(0);
    if (fresh > (flush || closed ? 0 : f->stored / STORED_SHARE)) {
        char own[KEY_SIZE];
        (void)snprintf(own, sizeof own, "%s part %zu", key, f->chunks++);
        memo_put(facts, own, points_at(f->points, f->stored), fresh * point_size(f));
        f->stored += fresh;
    }
    if (closed && f->graph.edge_count > f->stored_edges) {
        f->stored_edges = f->graph.edge_count;
        memo_put(facts, key, &(closure){f->stored, f->stored_edges}, sizeof(closure));
    }
}

void fibre_recall(fibre *f, const memo *facts, const char *key)
{
    const closure *closed = memo_get(facts, key, NULL);
    size_t recalled = 0;
    for (;; f->chunks++) {
        char own[KEY_SIZE];
        (void)snprintf(own, sizeof own, "%s part %zu", key, f->chunks);
        size_t size = 0;
        const double complex *coordinates = memo_get(facts, own, &size);
        if (coordinates == NULL) {
            break;
        }
        point_list points;
        points_init(&points, f->system.space);
        points_append(&points, coordinates, size / point_size(f));
        bool *good = memory_new(points.count, sizeof(bool));
        memset(good, true, points.count * sizeof(bool));
        graph_insert(&f->graph, &points, good);
        recalled += points.count;
        if (closed != NULL && recalled == closed->count) {
            graph_resume(&f->graph, closed->edge_count);
        }
        memory_free(good);
        points_clear(&points);
    }
    f->stored = f->chunks > 0 ? f->points->count : 0;
}

void fibre_discard(const fibre *f, memo *facts, const char *key)
{
    for (size_t chunk = 0; chunk < f->chunks; chunk++) {
        char own[KEY_SIZE];
        (void)snprintf(own, sizeof own, "%s part %zu", key, chunk);
        memo_put(facts, own, "", 1);
    }
}
