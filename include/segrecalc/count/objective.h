/* The number of critical points of a function with general data, on either engine. */
#ifndef SEGRECALC_COUNT_OBJECTIVE_H
#define SEGRECALC_COUNT_OBJECTIVE_H

#include "segrecalc/numeric/monodromy.h"

/* The field may also be ZZ/p, where points count with multiplicity. The objective is a likelihood
 * or a distance, and there are no hyperplanes. */
bool objective_count(fmpz_t count, const critical_locus *problem, memo *facts, const options *how,
                     fault *why);

/* Whether the construction is that of all matrices, or all symmetric or alternating ones, up to
 * some rank, perhaps in a chart. Such a variety is prime. If so, sets its codimension. */
bool objective_is_determinantal(int *codimension, const construction *made);

/* Whether the Jacobian matrix of the equations has independent rows wherever they vanish and no
 * factor does. */
bool objective_is_transversal(bool *transversal, const ideal *equations, const ideal *factors,
                              const options *how, fault *why);

#endif
