/* A module that is finite over the ring of the last n + 1 variables, as a module over that ring.
 * Its sheaf is pushed forward to P^n, with the same cohomology and a much shorter resolution. */
#ifndef SEGRECALC_HODGE_PROJECTION_H
#define SEGRECALC_HODGE_PROJECTION_H

#include "resolution.h"
#include "segrecalc/f4/flat.h"

/* `basis` is a reduced Groebner basis with so many basis vectors, all of this degree. The result is
 * as from local_cohomology. */
bool projected_cohomology(long *dimensions, const flat_system *basis, int positions, long degree,
                          int n, const field *k, fault *why);

#endif
