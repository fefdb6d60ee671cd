/* Where the Jacobian matrix of an ideal loses rank. */
#ifndef SEGRECALC_TOOLBOX_JACOBIAN_H
#define SEGRECALC_TOOLBOX_JACOBIAN_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* The ideal together with the minors of this size. As in toolbox.h, `out` is initialised even on
 * failure. */
bool ideal_jacobian_locus(ideal *out, const ideal *a, int size, const options *how, fault *why);

#endif
