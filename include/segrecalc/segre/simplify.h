/* Smaller schemes whose Segre classes give the one of Z, in P^k. */
#ifndef SEGRECALC_SEGRE_SIMPLIFY_H
#define SEGRECALC_SEGRE_SIMPLIFY_H

#include "segrecalc/ring/ideal.h"

/* Initialises `base` with Z inside the linear space that its linear equations cut out, and returns
 * the codimension of that space. If the other equations have one degree, the variables that they do
 * not use go too, and Z is a cone over the base. Z is not empty. The ring is the same if there is
 * nothing to remove. */
int simplify_coordinates(ideal *base, const ideal *a);

/* If the generators have a common factor, initialises `cofactors` with their quotients by it. */
bool simplify_common_factor(ideal *cofactors, const ideal *a);

/* Whether two generators other than zero differ in degree. */
bool has_mixed_degrees(const ideal *a);

#endif
