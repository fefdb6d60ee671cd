/* The singular points of a scheme, as an ideal. */
#ifndef SEGRECALC_SMOOTH_SINGULAR_LOCUS_H
#define SEGRECALC_SMOOTH_SINGULAR_LOCUS_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* The points where Z is not smooth. For Z of pure dimension that is the ideal together with the
 * Jacobian's minors of size codim Z; otherwise it is intersected with the singular locus of the
 * smaller components. `out` is initialised even on failure. */
bool ideal_singular_locus(ideal *out, const ideal *a, const options *how, fault *why);

#endif
