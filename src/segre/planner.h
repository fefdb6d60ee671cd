/* The choice of a route to the Segre class. */
#ifndef SEGRECALC_SEGRE_PLANNER_H
#define SEGRECALC_SEGRE_PLANNER_H

#include "segrecalc/count/scheme.h"

/* Finds the Segre class of a scheme that is not empty without counting its residuals, if the
 * options allow that and a way is open. Otherwise `found` is false. */
bool planner_shortcut(chow_class *segre, bool *found, const scheme *z, int dimension,
                      const options *how, fault *why);

#endif
