/* Radicals and irreducible components, exact over the ring's own field: QQ, or ZZ/p for any p.
 *
 * Outputs are initialised by the call, even if it fails, and do not depend on the seed. Generators
 * are as toolbox.h describes them. In a torus, what lies in a coordinate hyperplane is left out. */
#ifndef SEGRECALC_TOOLBOX_COMPONENTS_H
#define SEGRECALC_TOOLBOX_COMPONENTS_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

#include <flint/fmpq_poly.h>

typedef struct {
    ideal prime;
    int dimension; /* in the ambient space; -1 for a prime that has no points there */
    fmpz_t degree; /* of the closure; in a product, in its Segre embedding */
} component;

typedef struct {
    size_t count;
    component *items;
} component_list;

void component_list_clear(component_list *list);

bool ideal_radical(ideal *out, const ideal *a, const options *how, fault *why);
/* By falling dimension, and then degree. An inhomogeneous ideal is measured in affine space. */
bool ideal_minimal_primes(component_list *out, const ideal *a, const options *how, fault *why);
/* Those that have points. In a projective ring the ideal has to be homogeneous. */
bool ideal_components(component_list *out, const ideal *a, const options *how, fault *why);

/* Whether every point of V(x) lies on V(y); and whether it is a singular point of that scheme. */
bool ideal_contained(bool *contained, const ideal *x, const ideal *y, const options *how,
                     fault *why);
bool ideal_contained_in_singular_locus(bool *contained, const ideal *x, const ideal *y,
                                       const options *how, fault *why);

/* Of the closure, in an affine ring or a torus; in a product, of its Segre embedding. The caller
 * initialises `out`. */
bool ideal_hilbert_polynomial(fmpq_poly_t out, const ideal *a, const options *how, fault *why);

#endif
