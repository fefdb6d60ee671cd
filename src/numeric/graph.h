/* Monodromy. Two members of a family of systems are joined by several edges, each a path in the
 * family. Every solution found at either is carried along every edge to the other, where it may be
 * new. A path is never tracked in both directions, so n edges take n paths for each solution. */
#ifndef SEGRECALC_NUMERIC_GRAPH_H
#define SEGRECALC_NUMERIC_GRAPH_H

#include "refine.h"

/* The first edges stay. One more may be added, and replaced by the next in number again and again.
 */
enum { GRAPH_FIXED_EDGES = 3, PRINT_SIZE = 4 };

/* See tracking_care. A path that jumps does no harm here: it still ends at a solution. */
#define GRAPH_STEP_ERROR 0.05

/* The member whose solutions are wanted is node 0. */
typedef struct {
    void *data;
    /* The homotopy along an edge to a node. It adapts the points of the other node to its start,
     * and lasts until the next call. */
    const homotopy *(*edge)(void *data, point_list *starts, int edge, int to);
    /* Marks which of these solutions of node 0, all new, are wanted. It may move them slightly. */
    void (*admit)(void *data, point_list *arrivals, bool *wanted);
    const family *system; /* whose position tells points apart; NULL for their coordinates */
} cover;

typedef struct {
    double print[PRINT_SIZE]; /* general functions of the point */
    unsigned edges;           /* along which it has been carried, or has come */
    size_t next;              /* in its bucket, counted from 1 */
} sheet;

typedef struct {
    point_list points;
    sheet *sheets;
    size_t capacity, bucket_count, *buckets;
    size_t passed[GRAPH_FIXED_EDGES + 1]; /* so many first points are done with each edge */
} graph_node;

typedef struct {
    cover cover;
    graph_node nodes[2];
    int edge_count;        /* so far */
    size_t width;          /* of a position, made homogeneous */
    double complex *forms; /* in it, for the prints */
    long paths;
    size_t raised; /* how many paths of a batch may go on in Arb */
} graph;

void graph_init(graph *g, const ring *space, const cover *over);
void graph_clear(graph *g);
void graph_add_edge(graph *g);
/* Takes it that the points of node 0 have been along so many edges. */
void graph_resume(graph *g, int edge_count);
bool graph_is_closed(const graph *g);
/* Carries a batch of points along an edge. False if no point has an edge left. */
bool graph_advance(graph *g);
/* Adds the solutions of node 0 that are new and wanted. Those not marked `good` are passed over,
 * and a mark is taken from those that are not wanted. */
void graph_insert(graph *g, const point_list *points, bool *good);

/* Tracks regular paths of a family to t = 0, in pairs of doubles where doubles fail, and up to
 * `raised` of them in Arb where those fail too. Polishes their ends.
 * Sets arrived[i] for those that got there. `slopes` is NULL, or has a row for each path of a
 * family. */
void carry_points(point_list *points, bool *arrived, const homotopy *h,
                  const double complex *slopes, double step_error, size_t raised);

#endif
