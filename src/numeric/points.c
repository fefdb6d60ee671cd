#include "points.h"

#include "segrecalc/base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void points_init(point_list *list, const ring *r)
{
    *list = (point_list){.ring = r};
}

void points_clear(point_list *list)
{
    memory_free(list->coordinates);
}

double complex *points_at(const point_list *list, size_t index)
{
    return &list->coordinates[index * (size_t)list->ring->variables];
}

void points_append(point_list *list, const double complex *coordinates, size_t count)
{
    if (count == 0) {
        return;
    }
    const size_t size = (size_t)list->ring->variables * sizeof(double complex);
    list->coordinates =
        memory_reserve(list->coordinates, &list->capacity, list->count + count, size);
    memcpy(points_at(list, list->count), coordinates, count * size);
    list->count += count;
}

double complex inner_product(const double complex *a, const double complex *b, int first, int end)
{
    double re = 0;
    double im = 0;
    for (int v = first; v < end; v++) {
        re += creal(a[v]) * creal(b[v]) + cimag(a[v]) * cimag(b[v]);
        im += creal(a[v]) * cimag(b[v]) - cimag(a[v]) * creal(b[v]);
    }
    return re + I * im;
}

void point_normalise(double complex *x, double complex *velocity, const ring *r)
{
    for (int b = 0; b < r->blocks; b++) {
        const int first = r->block_start[b];
        const int end = r->block_start[b + 1];
        const double scale = sqrt((end - first) / creal(inner_product(x, x, first, end)));
        for (int v = first; v < end; v++) {
            x[v] *= scale;
            if (velocity != NULL) {
                velocity[v] *= scale;
            }
        }
    }
}

/* The sines of the angles between the points' lines, summed over the blocks. */
static double distance(const double complex *x, const double complex *y, const ring *r)
{
    double sum = 0;
    for (int b = 0; b < r->blocks; b++) {
        const int first = r->block_start[b];
        const int end = r->block_start[b + 1];
        const double complex along =
            inner_product(x, y, first, end) / creal(inner_product(x, x, first, end));
        double square = 0;
        for (int v = first; v < end; v++) {
            square += square_norm(y[v] - along * x[v]);
        }
        sum += sqrt(square / creal(inner_product(y, y, first, end)));
    }
    return sum;
}

/* A function of the point, not of its scale, that changes by at most twice the distance. */
static double sort_key(const double complex *x, const ring *r)
{
    double key = 0;
    for (int b = 0; b < r->blocks; b++) {
        const int first = r->block_start[b];
        const int end = r->block_start[b + 1];
        double complex sum = 0;
        for (int v = first; v < end; v++) {
            sum += x[v] / (v + 1);
        }
        key += square_norm(sum) / creal(inner_product(x, x, first, end)) / 2;
    }
    return key;
}

typedef struct {
    double key;
    size_t index;
} keyed;

static int by_key(const void *left, const void *right)
{
    const keyed *a = left;
    const keyed *b = right;
    return (a->key > b->key) - (a->key < b->key);
}

size_t *points_first_copies(const point_list *list, double radius)
{
    size_t *firsts = memory_new(list->count, sizeof(size_t));
    keyed *order = memory_new(list->count, sizeof(keyed));
    for (size_t i = 0; i < list->count; i++) {
        order[i] = (keyed){sort_key(points_at(list, i), list->ring), i};
        firsts[i] = i;
    }
    qsort(order, list->count, sizeof(keyed), by_key);
    for (size_t i = 0; i < list->count; i++) {
        for (size_t j = i + 1; j < list->count && order[j].key - order[i].key <= 2 * radius; j++) {
            const size_t early = order[i].index < order[j].index ? order[i].index : order[j].index;
            const size_t late = order[i].index + order[j].index - early;
            if (early < firsts[late] &&
                distance(points_at(list, early), points_at(list, late), list->ring) <= radius) {
                firsts[late] = early;
            }
        }
    }
    memory_free(order);
    return firsts;
}
