/* Triangulations of lattice polytopes. A point is a row of a matrix, and the rows lie on a
 * hyperplane that misses the origin. */
#ifndef SEGRECALC_CSM_ORBITS_POLYTOPE_H
#define SEGRECALC_CSM_ORBITS_POLYTOPE_H

#include <flint/fmpz_mat.h>
#include <stdbool.h>
#include <stdint.h>

/* One bit for each row. */
typedef uint64_t point_set;

typedef struct {
    point_set vertices;
    fmpz size;
} simplex;

typedef struct {
    size_t count, capacity;
    simplex *items;
} simplex_list;

void simplex_list_clear(simplex_list *list);

/* Initialises `out` with a triangulation of the hull of some points, with volumes for the lattice
 * that they generate; of no points, the empty simplex. Unless `facets` is NULL, initialises it with
 * all those points on each facet. False if the budget runs out. */
bool polytope_triangulate(simplex_list *out, simplex_list *facets, const fmpz_mat_t points,
                          point_set chosen);

/* For a face of the hull of `chosen`: the index of the lattice of its points among the vectors of
 * the whole lattice in its span, and the volume between it and the other points. Their product is
 * the multiplicity of the toric variety along the face's orbit. `volume` may be NULL. */
bool polytope_face_numbers(fmpz_t index, fmpz_t volume, const fmpz_mat_t points, point_set chosen,
                           point_set face);

/* Initialises `out` with a column for each point, in which those of a face that is not empty have
 * small coordinates, none negative, in the lattice of their differences. */
void polytope_exponents(fmpz_mat_t out, const fmpz_mat_t points, point_set face);

#endif
