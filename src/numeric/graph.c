#include "graph.h"

#include "segrecalc/base/memory.h"

#include <math.h>
#include <string.h>

enum { BATCH = 2048 };

static const size_t NOWHERE = SIZE_MAX;
static const double SAME_PRINT = 1e-10;
static const double CELL = 1e-9; /* of the first print, for a bucket */

void graph_init(graph *g, const ring *space, const cover *over)
{
    *g = (graph){.cover = *over,
                 .edge_count = GRAPH_FIXED_EDGES,
                 .width = over->system != NULL ? over->system->position.output_count + 1
                                               : (size_t)space->variables};
    g->forms = memory_new(PRINT_SIZE * g->width, sizeof(double complex));
    rng random = rng_stream(0, g->width);
    for (size_t i = 0; i < PRINT_SIZE * g->width; i++) {
        g->forms[i] = draw_normal(&random);
    }
    points_init(&g->nodes[0].points, space);
    points_init(&g->nodes[1].points, space);
}

static void clear_node(graph_node *node)
{
    points_clear(&node->points);
    memory_free(node->sheets);
    memory_free(node->buckets);
}

void graph_clear(graph *g)
{
    clear_node(&g->nodes[0]);
    clear_node(&g->nodes[1]);
    memory_free(g->forms);
}

void graph_add_edge(graph *g)
{
    g->edge_count++;
    for (graph_node *node = g->nodes; node < g->nodes + 2; node++) {
        node->passed[GRAPH_FIXED_EDGES] = 0;
        for (size_t i = 0; i < node->points.count; i++) {
            node->sheets[i].edges &= ~(1U << GRAPH_FIXED_EDGES);
        }
    }
}

void graph_resume(graph *g, int edge_count)
{
    g->edge_count = edge_count;
    for (int edge = 0; edge <= GRAPH_FIXED_EDGES; edge++) {
        g->nodes[0].passed[edge] = g->nodes[0].points.count;
    }
}

/* Release the result with memory_free. */
static sheet *take_prints(const graph *g, const point_list *points)
{
    const family *system = g->cover.system;
    const size_t room = system != NULL ? system->unknowns + system->position.slot_count : 0;
    double complex *position = memory_new(g->width + room, sizeof(double complex));
    double complex *unknowns = position + g->width;
    sheet *sheets = memory_new(points->count, sizeof(sheet));
    position[0] = 1;
    for (size_t i = 0; i < points->count; i++) {
        const double complex *x = points_at(points, i);
        if (system != NULL) {
            family_unknowns(unknowns, system, x);
            tape_run(&system->position, position + 1, unknowns, unknowns + system->unknowns);
            x = position;
        }
        const double size = creal(inner_product(x, x, 0, (int)g->width));
        for (size_t k = 0; k < PRINT_SIZE; k++) {
            sheets[i].print[k] =
                square_norm(inner_product(&g->forms[k * g->width], x, 0, (int)g->width)) / size;
        }
    }
    memory_free(position);
    return sheets;
}

static size_t *bucket_of(const graph_node *node, double print)
{
    const uint64_t cell = (uint64_t)(print / CELL + 1);
    return &node->buckets[(cell * UINT64_C(0x9e3779b97f4a7c15) >> 32) & (node->bucket_count - 1)];
}

static bool is_same(const sheet *a, const sheet *b)
{
    bool same = true;
    for (size_t k = 0; k < PRINT_SIZE; k++) {
        same &= fabs(a->print[k] - b->print[k]) <= SAME_PRINT;
    }
    return same;
}

static size_t find_sheet(const graph_node *node, const sheet *wanted)
{
    for (int side = -1; side <= 1 && node->bucket_count > 0; side += 2) {
        size_t at = *bucket_of(node, wanted->print[0] + side * SAME_PRINT);
        for (; at > 0; at = node->sheets[at - 1].next) {
            if (is_same(&node->sheets[at - 1], wanted)) {
                return at - 1;
            }
        }
    }
    return NOWHERE;
}

static void link_sheet(graph_node *node, size_t index)
{
    size_t *bucket = bucket_of(node, node->sheets[index].print[0]);
    node->sheets[index].next = *bucket;
    *bucket = index + 1;
}

static size_t add_sheet(graph_node *node, const sheet *found, const double complex *x)
{
    const size_t index = node->points.count;
    if (index >= node->bucket_count) {
        node->bucket_count = index == 0 ? 64 : 4 * index;
        memory_free(node->buckets);
        node->buckets = memory_new(node->bucket_count, sizeof(size_t));
        for (size_t i = 0; i < index; i++) {
            link_sheet(node, i);
        }
    }
    node->sheets = memory_reserve(node->sheets, &node->capacity, index + 1, sizeof(sheet));
    node->sheets[index] = *found;
    link_sheet(node, index);
    points_append(&node->points, x, 1);
    return index;
}

/* The arrivals come along the edges in the mask. */
static void receive(graph *g, int to, const point_list *points, bool *good, unsigned edges)
{
    graph_node *node = &g->nodes[to];
    graph_node fresh = {0};
    points_init(&fresh.points, points->ring);
    sheet *sheets = take_prints(g, points);
    size_t *places = memory_new(points->count, sizeof(size_t));
    for (size_t i = 0; i < points->count; i++) {
        good[i] = good[i] && isfinite(sheets[i].print[0]);
        const size_t known = good[i] ? find_sheet(node, &sheets[i]) : NOWHERE;
        places[i] = NOWHERE;
        sheets[i].edges = edges;
        if (known != NOWHERE) {
            node->sheets[known].edges |= edges;
        } else if (good[i] && (places[i] = find_sheet(&fresh, &sheets[i])) == NOWHERE) {
            places[i] = add_sheet(&fresh, &sheets[i], points_at(points, i));
        }
    }
    bool *wanted = memory_new(fresh.points.count, sizeof(bool));
    if (to == 0 && fresh.points.count > 0) {
        g->cover.admit(g->cover.data, &fresh.points, wanted);
    }
    for (size_t i = 0; i < fresh.points.count; i++) {
        if (to != 0 || wanted[i]) {
            add_sheet(node, &fresh.sheets[i], points_at(&fresh.points, i));
        }
    }
    for (size_t i = 0; i < points->count; i++) {
        good[i] = good[i] && (places[i] == NOWHERE || wanted[places[i]]);
    }
    memory_free(wanted);
    memory_free(places);
    memory_free(sheets);
    clear_node(&fresh);
}

void graph_insert(graph *g, const point_list *points, bool *good)
{
    receive(g, 0, points, good, 0);
}

static void gather_starts(point_list *starts, graph_node *node, int edge)
{
    const unsigned bit = 1U << edge;
    for (size_t *at = &node->passed[edge]; *at < node->points.count && starts->count < BATCH;
         ++*at) {
        points_append(starts, points_at(&node->points, *at), (node->sheets[*at].edges & bit) == 0);
    }
}

static size_t longest_queue(const graph *g, int *from, int *edge)
{
    size_t longest = 0;
    for (int e = 0; e < g->edge_count && e <= GRAPH_FIXED_EDGES; e++) {
        for (int n = 0; n < 2; n++) {
            const size_t waiting = g->nodes[n].points.count - g->nodes[n].passed[e];
            if (waiting > longest) {
                longest = waiting;
                *from = n;
                *edge = e;
            }
        }
    }
    return longest;
}

bool graph_is_closed(const graph *g)
{
    return longest_queue(g, &(int){0}, &(int){0}) == 0;
}

/* The longest queue goes first, which fills the lanes best. */
bool graph_advance(graph *g)
{
    int from = 0;
    int edge = 0;
    const size_t longest = longest_queue(g, &from, &edge);

    point_list moving;
    points_init(&moving, g->nodes[0].points.ring);
    gather_starts(&moving, &g->nodes[from], edge);
    if (moving.count > 0) {
        bool *arrived = memory_new(moving.count, sizeof(bool));
        const int number = edge < GRAPH_FIXED_EDGES ? edge : g->edge_count - 1;
        const homotopy *h = g->cover.edge(g->cover.data, &moving, number, 1 - from);
        carry_points(&moving, arrived, h, NULL, GRAPH_STEP_ERROR, g->raised);
        receive(g, 1 - from, &moving, arrived, 1U << edge);
        g->paths += (long)moving.count;
        memory_free(arrived);
    }
    points_clear(&moving);
    return longest > 0;
}
