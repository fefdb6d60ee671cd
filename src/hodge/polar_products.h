/* Intersection numbers of the polar classes of a smooth scheme of pure dimension n in P^k. */
#ifndef SEGRECALC_HODGE_POLAR_PRODUCTS_H
#define SEGRECALC_HODGE_POLAR_PRODUCTS_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* The degree of the product of p_j^powers[j - 1] over j = 1 .. n. It is at most `bound`. */
bool polar_product(fmpz_t degree, const ideal *a, int n, const int *powers, double bound,
                   const options *how, fault *why);

#endif
