/* Lists of points in a product of projective spaces. */
#ifndef SEGRECALC_NUMERIC_POINTS_H
#define SEGRECALC_NUMERIC_POINTS_H

#include "numbers.h"

typedef struct {
    const ring *ring;
    size_t count, capacity;
    double complex *coordinates;
} point_list;

void points_init(point_list *list, const ring *r);
void points_clear(point_list *list);
double complex *points_at(const point_list *list, size_t index);
void points_append(point_list *list, const double complex *coordinates, size_t count);
/* For each point, the first one within `radius` of it, which may be itself. Release the result
 * with memory_free. */
size_t *points_first_copies(const point_list *list, double radius);

/* The sum of conj(a) b over the coordinates first .. end - 1. */
double complex inner_product(const double complex *a, const double complex *b, int first, int end);
/* Scales x to the standard size, and `velocity` with it unless that is NULL. */
void point_normalise(double complex *x, double complex *velocity, const ring *r);

#endif
