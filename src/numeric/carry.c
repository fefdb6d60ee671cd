/* Regular paths, in as much precision as each needs. */
#include "graph.h"

#include "circuit/precise.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

#include <math.h>
#include <string.h>

enum { RAISED_BITS = 192, DEEPEST = 100 };

typedef struct {
    point_list *points;
    const homotopy *homotopy;
    const path *paths;
    const size_t *chosen;
    bool *arrived;
} rescue;

static void rescue_path(void *data, size_t index)
{
    const rescue *work = data;
    const size_t i = work->chosen[index];
    const path *own = &work->paths[i];
    parameter_path along = work->homotopy->parameters;
    along.slope = own->slope != NULL ? own->slope : along.slope;
    double complex *point = points_at(work->points, i);
    precise_point x;
    precise_init(&x, &along, point, RAISED_BITS);
    double depth = -log2(own->t);
    work->arrived[i] =
        (own->t == 0 || precise_track(&x, &depth, DEEPEST, RAISED_BITS) == PRECISE_ARRIVED) &&
        precise_converge(&x);
    precise_round(point, &x);
    precise_clear(&x);
}

void carry_points(point_list *points, bool *arrived, const homotopy *h,
                  const double complex *slopes, double step_error, size_t raised)
{
    path *paths = memory_new(points->count, sizeof(path));
    for (size_t i = 0; i < points->count; i++) {
        paths[i] = (path){.status = PATH_WAITING, .t = 1, .pace = 1};
        paths[i].slope = slopes != NULL ? slopes + i * h->parameters.system->parameters : NULL;
    }
    track_paths(paths, points, h, &(tracking_care){PRECISION_DOUBLE, step_error, 0}, NULL);
    for (size_t i = 0; i < points->count; i++) {
        paths[i].status = paths[i].status == PATH_ARRIVED ? PATH_ARRIVED : PATH_WAITING;
    }
    track_paths(paths, points, h, &(tracking_care){PRECISION_EXTENDED, step_error / 2, 0}, NULL);
    point_list ends;
    points_init(&ends, points->ring);
    for (size_t i = 0; i < points->count; i++) {
        points_append(&ends, points_at(points, i), paths[i].status == PATH_ARRIVED);
    }
    refinement *polished = polish_points(&ends, h);
    size_t *chosen = memory_new(points->count, sizeof(size_t));
    size_t count = 0;
    for (size_t i = 0, end = 0; i < points->count; i++) {
        arrived[i] = paths[i].status == PATH_ARRIVED && polished[end++].regular;
        if (arrived[i]) {
            memcpy(points_at(points, i), points_at(&ends, end - 1),
                   (size_t)points->ring->variables * sizeof(double complex));
        } else if (paths[i].t == 0 || raised > 0) {
            raised -= paths[i].t > 0;
            chosen[count++] = i;
        }
    }
    parallel_for(count, rescue_path, &(rescue){points, h, paths, chosen, arrived});
    memory_free(chosen);
    memory_free(polished);
    points_clear(&ends);
    memory_free(paths);
}
