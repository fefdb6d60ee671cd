/* A level by monodromy. The curve is irreducible unless the level is empty, so loops of f_d lead
 * from one point to all. No path ends on Z, and their number does not grow with m. */
#include "../fibre.h"
#include "curve_family.h"
#include "endpoints.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/progress.h"

#include <math.h>
#include <string.h>

enum { FIRST_SEEDS = 32 };

/* The parameters are the weights of the generators in f_d, scaled to about 1 each. */
static void open_level(fibre *level, curve *cut)
{
    const homotopy *h = &cut->to_form;
    const size_t count = cut->cascade->system->count;
    curve_circuit c;
    family_plan plan;
    curve_circuit_init(&c, cut);
    curve_plan_init(&plan, &c, &c.generators);
    double complex *base = memory_new(count, sizeof(double complex));
    for (size_t j = 0; j < count; j++) {
        base[j] = h->weights[j * h->stride + h->forms + 1] * exp2(round(log2((double)count) / 2));
    }
    fibre_init(level, &c.circuit, &plan, base, NULL, rng_next(&cut->random));
    memory_free(base);
    plan_clear(&plan);
    curve_circuit_clear(&c);
}

/* A point of the level below lies on the curve, and on a random form that is made to vanish there.
 */
static void sow_from_below(fibre *level, curve *cut, size_t count)
{
    const form_system *system = cut->cascade->system;
    const int width = (int)system->count;
    seed *seeds = seeds_new(level, count);
    double complex *normal = memory_new(system->count, sizeof(double complex));
    for (seed *s = seeds; s < seeds + count; s++) {
        const double complex *x = points_at(cut->below, rng_below(&cut->random, cut->below->count));
        memcpy(s->point, x, (size_t)system->ring->variables * sizeof *x);
        for (int j = 0; j < width; j++) {
            s->parameters[j] = draw_phase(&cut->random);
            normal[j] = conj(system_value(system, (size_t)j, x));
        }
        const double complex along = inner_product(normal, s->parameters, 0, width) /
                                     creal(inner_product(normal, normal, 0, width));
        for (int j = 0; j < width; j++) {
            s->parameters[j] -= along * normal[j];
        }
        s->ready = true;
    }
    fibre_sow(level, seeds, count, false);
    memory_free(normal);
    seeds_free(seeds, count);
}

static void report_points(endpoints *known, const fibre *level, size_t first)
{
    point_list arrivals;
    points_init(&arrivals, known->found.ring);
    points_append(&arrivals, points_at(level->points, first), level->points->count - first);
    for (size_t i = 0; i < arrivals.count; i++) {
        point_normalise(points_at(&arrivals, i), NULL, arrivals.ring);
    }
    bool *suspect = memory_new(arrivals.count, sizeof(bool));
    endpoints_admit(known, &arrivals, suspect);
    memory_free(suspect);
    points_clear(&arrivals);
    progress_report(PROGRESS_DETAIL, "monodromy, %zu points found", known->found.count);
}

count_status loop_level(point_list *points, numeric_count *count, curve *cut, endpoints *known,
                        long most_paths)
{
    const size_t bound = cut->below->count * (size_t)known->system->degrees[0];
    fibre level;
    open_level(&level, cut);
    sow_from_below(&level, cut, FIRST_SEEDS);
    count_status status = COUNT_INCOMPLETE;
    for (size_t judged = 0; status == COUNT_INCOMPLETE && level.graph.paths < most_paths &&
                            level.points->count > 0 && budget_spend(0);) {
        if (level.points->count > judged) {
            report_points(known, &level, judged);
            judged = level.points->count;
            status = endpoints_judge(known, bound, true, points, &count->tolerance);
        } else if (!graph_advance(&level.graph)) {
            sow_from_below(&level, cut, judged / 4 + 1);
            graph_add_edge(&level.graph);
        }
    }
    count->paths += level.graph.paths;
    fibre_clear(&level);
    return status;
}
