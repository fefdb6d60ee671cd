/* The distinct points of finite schemes over ZZ/p, with coordinates in its algebraic closure. */
#ifndef SEGRECALC_COUNT_FINITE_H
#define SEGRECALC_COUNT_FINITE_H

#include "segrecalc/count/quotient.h"

#include <flint/nmod_poly.h>

/* For a homogeneous ideal whose scheme is finite. */
bool finite_count(long *points, const ideal *a, const prime_run *run);

/* A set of conjugate points: the coordinates are polynomials in a root of an irreducible one. */
typedef struct {
    nmod_poly_t minimal;
    nmod_poly_struct *coordinates;
} closed_point;

typedef bool (*point_visitor)(const closed_point *point, void *data);

/* Visits each closed point of a homogeneous ideal's scheme. False if that is not finite, or as soon
 * as the visitor says so. */
bool finite_visit(const ideal *a, point_visitor visit, void *data, const prime_run *run);

/* Appends random linear forms to an ideal in P^k. */
void finite_add_hyperplanes(ideal *a, int count, rng *random);

#endif
