/* A Hodge diamond while it is being filled in. */
#ifndef SEGRECALC_HODGE_DIAMOND_H
#define SEGRECALC_HODGE_DIAMOND_H

#include "manifold.h"

/* Each is a way to fill in a whole diamond, whose numbers start as zeros. A shortcut that finds its
 * hypothesis false leaves `done` false. */
typedef bool (*diamond_method)(bool *done, hodge_diamond *diamond, manifold *x);

bool diamond_by_lefschetz(bool *done, hodge_diamond *diamond, manifold *x);
bool diamond_by_koszul(bool *done, hodge_diamond *diamond, manifold *x);
bool diamond_by_cells(bool *done, hodge_diamond *diamond, manifold *x);
bool diamond_by_cohomology(bool *done, hodge_diamond *diamond, manifold *x);

#endif
