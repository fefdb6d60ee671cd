#include "segrecalc/count/scheme.h"

#include "affine_dimension.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/dimension.h"
#include "segrecalc/count/numeric_rows.h"
#include "segrecalc/count/toric_counts.h"

#include <math.h>

bool scheme_is_numeric(const scheme *z, const options *how)
{
    const ring *r = z->ideal->ring;
    return r->toric == NULL && (how->engine == ENGINE_NUMERIC ||
                                (how->engine != ENGINE_EXACT && r->kind == RING_COMPLEX));
}

/* Bezout's number bounds every residual, and with few variables every Groebner basis is small. */
bool scheme_is_small(const scheme *z, const options *how)
{
    enum { VARIABLES = 7, BEZOUT = 64, DEGREE = 6, TERMS = 500, GENERATORS = 30, HEIGHT = 256 };
    const ideal *a = z->ideal;
    const ring *r = a->ring;
    bool small = ambient_is_projective_space(r) && r->variables <= VARIABLES &&
                 a->count <= GENERATORS && r->kind != RING_COMPLEX && !scheme_is_numeric(z, how) &&
                 how->trials <= 1 && how->route != ROUTE_NORMAL;
    size_t terms = 0;
    for (const poly *f = a->generators; small && f < a->generators + a->count; f++) {
        terms += poly_length(f, r);
        small = terms <= TERMS && poly_degree(f, r) <= DEGREE && poly_height(f, r) <= HEIGHT &&
                pow((double)poly_degree(f, r), ring_dimension(r)) <= BEZOUT;
    }
    return small;
}

bool scheme_dimension(int *dimension, const scheme *z, const options *how, fault *why)
{
    if (z->ideal->ring->toric != NULL) {
        return toric_dimension(dimension, z, how, why);
    }
    if (z->ideal->ring->space != SPACE_PROJECTIVE) {
        return affine_dimension_and_degree(dimension, NULL, z->ideal, how, why);
    }
    if (!ideal_require_homogeneous(z->ideal, why)) {
        return false;
    }
    if (scheme_is_numeric(z, how)) {
        return numeric_dimension(dimension, z, how, why);
    }
    return ideal_require_exact(z->ideal, "the exact engine", why) &&
           dimension_and_degree(dimension, NULL, z, how, why);
}

bool scheme_degree(fmpz_t degree, const scheme *z, const options *how, fault *why)
{
    int dimension = 0;
    if (!ideal_require_exact(z->ideal, "degree", why)) {
        return false;
    }
    if (z->ideal->ring->space == SPACE_AFFINE || z->ideal->ring->space == SPACE_TORUS) {
        return affine_dimension_and_degree(&dimension, degree, z->ideal, how, why);
    }
    return ideal_require_homogeneous(z->ideal, why) &&
           dimension_and_degree(&dimension, degree, z, how, why);
}
