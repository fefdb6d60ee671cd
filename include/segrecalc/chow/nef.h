/* Nef classes on a toric variety: those of the linear systems without base points. */
#ifndef SEGRECALC_CHOW_NEF_H
#define SEGRECALC_CHOW_NEF_H

#include "segrecalc/ring/toric.h"

/* A small class m for which m less the class of each generator is nef. So the forms of class m in
 * the ideal cut out its scheme. */
void nef_bound(long *m, const ideal *a);

/* Writes `rank` small nef classes that are independent. */
void nef_basis(long *classes, const toric_space *space);

/* The exponents of the one monomial of a nef class that is not zero at a cone's fixed point. These
 * monomials alone have no common zero. */
void nef_vertex(long *exponents, const long *nef, size_t cone, const toric_space *space);

#endif
