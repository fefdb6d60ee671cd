/* A cone over ZZ/p with so much symmetry that its classes follow from the weights of a torus.
 *
 * The equivariant class of a cone in A^N is a polynomial in the weights. For given weights it is
 * held as a polynomial in u, with the part of dimension i as the coefficient of u^i. A function
 * that returns false could not show its hypothesis, or ran out of budget. */
#ifndef SEGRECALC_CSM_ORBITS_CONE_H
#define SEGRECALC_CSM_ORBITS_CONE_H

#include "../csm_routes.h"

#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>

/* One bit for each variable. A polytope may have one point more. */
typedef uint64_t variable_set;
enum { CONE_MOST_VARIABLES = 63 };

static inline variable_set only(int variable)
{
    return (variable_set)1 << variable;
}

/* The field sum of factor[v] x_source[v] d/dx_v, whose flow preserves the cone. All its terms add
 * the same amount to the weight. A source of -1 is no term. */
typedef struct {
    int source[CONE_MOST_VARIABLES];
    ulong factor[CONE_MOST_VARIABLES];
} root_vector;

typedef struct chart_tree chart_tree;
typedef struct toric_faces toric_faces;

typedef struct {
    quotient_ring q;     /* up to the degree of the generators */
    fmpz_mat_t gradings; /* a row for each */
    fmpz *weights;       /* a general one, all different */
    size_t root_count, root_capacity;
    root_vector *roots;
    class_kind kind;
    /* One of the two is found. */
    chart_tree *charts;
    toric_faces *faces;
} symmetric_cone;

/* The ring has one block. For the Mather class the cone must be of pure dimension, and reduced at
 * general points. Clear it even after a failure. */
bool cone_init(symmetric_cone *cone, const ideal *a, class_kind kind, prime_run *run);
void cone_clear(symmetric_cone *cone);
/* Whether a general grading of the polynomials gives each variable a weight of its own. */
bool cone_find_weights(fmpz *weights, const flat_system *list, const prime_run *run);

/* The class of the cone's transversal pullback by forms, in an ambient space, over c(T). The form
 * of variable v has the degree degrees[v * factors + b] in block b; that is one of the gradings. */
bool cone_pull_back(chow_class *out, symmetric_cone *cone, const long *degrees);
/* The Euler obstruction at a point of a cone of the kind KIND_MATHER. */
void cone_obstruction(fmpz_t value, const symmetric_cone *cone, const ulong *point);

/* charts.c: at each fixed point the cone is a smooth space times a smaller such cone. */
chart_tree *charts_new(const symmetric_cone *cone, const prime_run *run);
void charts_free(chart_tree *tree);
bool charts_class(fmpz_poly_t out, chart_tree *tree, const fmpz *weights);
void charts_obstruction(fmpz_t value, const chart_tree *tree, const ulong *point);

/* toric.c: the cone is the closure of one orbit of the torus. */
toric_faces *toric_new(const symmetric_cone *cone, const prime_run *run);
void toric_free(toric_faces *faces);
bool toric_class(fmpz_poly_t out, const toric_faces *faces, const fmpz *weights);
void toric_obstruction(fmpz_t value, const toric_faces *faces, const ulong *point);
/* The polytope has a point, or row, for each variable. The faces come before their own faces. */
const fmpz_mat_struct *toric_points(const toric_faces *faces);
size_t toric_face_count(const toric_faces *faces);
variable_set toric_face(const toric_faces *faces, size_t index);

#endif
