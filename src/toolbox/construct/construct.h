/* What the constructions share. */
#ifndef SEGRECALC_TOOLBOX_CONSTRUCT_H
#define SEGRECALC_TOOLBOX_CONSTRUCT_H

#include "../modular.h"
#include "segrecalc/toolbox/constructions.h"

/* Fails in a product, in a torus, and in affine space unless that is allowed. */
bool construction_require_space(const char *name, const ring *r, bool affine_too, fault *why);

/* Over ZZ/p. Replaces a graded ideal by the relations that the forms, in the same ring, satisfy
 * modulo it. They lie in a ring with a variable for each form, and are graded if that has the
 * form's degree. `weights` are the degrees of the old variables, or NULL for all 1. */
bool construction_relations(ideal *a, const ideal *forms, const int *weights,
                            const modular_job *job);

#endif
