/* Segre classes that follow from the shape of the equations, and from those of a simpler scheme.
 * Each route declines if the equations do not have its shape. */
#ifndef SEGRECALC_SEGRE_SHORTCUTS_H
#define SEGRECALC_SEGRE_SHORTCUTS_H

#include "segrecalc/count/routes.h"
#include "segrecalc/count/scheme.h"

/* Z is not empty. */
typedef struct {
    const scheme *z;
    int codimension;
    const options *how;
} segre_problem;

bool shortcut_is_complete_intersection(const ideal *a, int codimension);
/* The normal bundle is the sum of the line bundles of the equations. */
void shortcut_complete_intersection(chow_class *segre, const ideal *a);

/* Needless generators can hide a complete intersection, or raise m and with it every residual. */
route_outcome shortcut_fewer_generators(chow_class *segre, const segre_problem *problem,
                                        fault *why);

/* These two are for P^k. Linear equations and the vertex of a cone are removed; */
route_outcome shortcut_fewer_variables(chow_class *segre, const segre_problem *problem, fault *why);
/* and a common factor of the generators changes no residual. */
route_outcome shortcut_common_factor(chow_class *segre, const segre_problem *problem, fault *why);

/* The sum of the degrees of m. */
long total_form_degree(const ideal *a);

#endif
