/* The Chern-Mather class from counts of critical points, in P^k or in a product. */
#ifndef SEGRECALC_COUNT_MATHER_COUNTS_H
#define SEGRECALC_COUNT_MATHER_COUNTS_H

#include "segrecalc/chow/chow.h"
#include "segrecalc/count/scheme.h"

/* Of the components of this codimension, if they are reduced, by counting alone. */
bool mather_by_counting(chow_class *mather, const scheme *z, int codimension, const options *how,
                        fault *why);

#endif
