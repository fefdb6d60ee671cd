/* The fixed points of the torus on a smooth scheme of pure dimension n in P^k. */
#ifndef SEGRECALC_SMOOTH_FIXED_POINTS_H
#define SEGRECALC_SMOOTH_FIXED_POINTS_H

#include "segrecalc/smooth/equivariant.h"

typedef struct {
    int dimension; /* n */
    size_t count;  /* 0 unless all the fixed points are coordinate points */
    /* For each point, the weight of the hyperplane class and then the n of the tangent space. */
    fmpz *weights;
    slong capacity;
} fixed_points;

/* Clear the list even after a failure. */
bool fixed_points_find(fixed_points *list, const equivariant_scheme *z, fault *why);
void fixed_points_clear(fixed_points *list);

static inline const fmpz *fixed_point_weights(const fixed_points *list, size_t point)
{
    return list->weights + point * (size_t)(list->dimension + 1);
}

#endif
