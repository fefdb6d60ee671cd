/* Following the paths of a homotopy from t = 1 towards t = 0, on all lanes and all cores. */
#ifndef SEGRECALC_NUMERIC_TRACKER_H
#define SEGRECALC_NUMERIC_TRACKER_H

#include "lanes/newton.h"
#include "points.h"

typedef enum {
    PATH_WAITING,
    PATH_ARRIVED,     /* at a regular point outside Z, with t = 0 */
    PATH_NEAR_SCHEME, /* stopped on its way to Z, close enough or out of precision */
    PATH_STALLED,     /* stuck elsewhere */
} path_status;

typedef struct {
    path_status status;
    double t, pace;              /* see `iterate`; a path is given its pace when it leaves t = 1 */
    const double complex *slope; /* likewise */
} path;

typedef struct {
    precision digits;
    double step_error; /* what the prediction may miss by, as a share of the step */
    double depth;      /* a path to Z is stopped at about this distance from its end */
} tracking_care;

/* Moves each waiting path on from its point and its t, and returns how many there were. `task`
 * names them in progress reports, or is NULL for none. Paths are left waiting once a budget is
 * overdrawn. */
size_t track_paths(path *paths, point_list *points, const homotopy *h, const tracking_care *care,
                   const char *task);

/* How many threads are worth starting for so many paths. */
size_t tracker_threads(size_t paths);

#endif
