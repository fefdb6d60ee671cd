/* Euler characteristics of open varieties, and counts of critical points on them. */
#ifndef SEGRECALC_CSM_OPEN_H
#define SEGRECALC_CSM_OPEN_H

#include "segrecalc/count/scheme.h"

/* Z less the union of the V(removed[i]), in a ring of any kind. So a product that is removed need
 * not be expanded: it is a list of principal ideals. In a torus the generators are polynomials. */
typedef struct {
    scheme z;
    const ideal *removed;
    size_t removed_count;
} open_variety;

bool open_euler(fmpz_t euler, const open_variety *u, const options *how, fault *why);

/* The critical points of a general monomial on the smooth part of Z in a torus. In P^k, the torus
 * is that of the coordinates divided by their sum. */
bool likelihood_degree(fmpz_t degree, const scheme *z, const options *how, fault *why);

/* The critical points of the squared distance from a general point, in affine space. */
bool distance_degree(fmpz_t degree, const scheme *z, const options *how, fault *why);

#endif
