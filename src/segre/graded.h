/* Residuals of general elements that keep the degrees d_1 >= d_2 >= ... of the generators, in P^k.
 *
 * Take f_j = g_j + (general multiples of the later generators). Where f_1, ..., f_(j-1) vanish on
 * the blow-up, g_j and the later ones still generate the ideal, so f_j has no base points there.
 * Hence R_d = d_1 ... d_d H^d - (the part of codimension d of (1 + d_1 H) ... (1 + d_d H) s(Z)),
 * which is smaller than with all degrees m, and empty once d is the number of generators. */
#ifndef SEGRECALC_SEGRE_GRADED_H
#define SEGRECALC_SEGRE_GRADED_H

#include "segrecalc/count/scheme.h"

/* Whether these residuals differ from those of degree m. */
bool graded_differs(const ideal *a);
/* m^c over d_1 ... d_c. */
double graded_saving(const ideal *a, int codimension);

bool graded_segre(chow_class *segre, const scheme *z, int dimension, const options *how,
                  fault *why);

#endif
