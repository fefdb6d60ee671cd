/* The Milnor numbers of an isolated complete intersection singularity, at a closed point. */
#ifndef SEGRECALC_CSM_ISOLATED_MILNOR_H
#define SEGRECALC_CSM_ISOLATED_MILNOR_H

#include "../csm_routes.h"
#include "segrecalc/count/finite.h"

/* The equations cut out the scheme at the point, and are as many as its codimension. Finds the
 * Milnor number; for the Mather class, plus that of a general hyperplane section. False unless the
 * singularity is shown to be tame, within the budget and the limits on the series. */
bool milnor_at(long *number, const ideal *equations, const closed_point *point, class_kind kind,
               prime_run *run);

#endif
