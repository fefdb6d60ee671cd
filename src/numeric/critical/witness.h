/* The points of a variety on a general affine subspace of the complementary dimension. If there are
 * as many as its degree, then every component has one. */
#ifndef SEGRECALC_NUMERIC_WITNESS_H
#define SEGRECALC_NUMERIC_WITNESS_H

#include "../fibre.h"
#include "descent.h"

/* Initialises `slice`, and says whether it has found them all. With patience it looks longer for
 * small components. The chart has equations. */
bool witness_init(fibre *slice, chart *map, const descent *finder, size_t degree, bool patient,
                  rng *random);

#endif
