/* Schemes whose equations are polynomials in forms of a lower degree, such as the minors of a
 * matrix of quadrics. The forms give a map q, and Z is the preimage of a scheme Y.
 *
 * If q is defined everywhere, Y is smooth and Z has its codimension, then Z is a local complete
 * intersection whose normal bundle is that of Y, pulled back. So s(Z) = q^* s(Y), whether or not Z
 * is smooth. Y is far smaller, and may have the symmetry that the forms hide. */
#ifndef SEGRECALC_SEGRE_PULL_BACK_H
#define SEGRECALC_SEGRE_PULL_BACK_H

#include "../shortcuts.h"

/* Whether the generators have one degree, which is a product. In P^k. */
bool pull_back_is_possible(const ideal *a);

route_outcome pull_back_segre(chow_class *segre, const segre_problem *problem, fault *why);

#endif
