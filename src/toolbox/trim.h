#ifndef SEGRECALC_TOOLBOX_TRIM_H
#define SEGRECALC_TOOLBOX_TRIM_H

#include "segrecalc/base/options.h"
#include "segrecalc/ring/ideal.h"

/* Drops zeros, and the other needless generators if a little work finds them. */
void trim_if_cheap(ideal *a, const options *how);

#endif
