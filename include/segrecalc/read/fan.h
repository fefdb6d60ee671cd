/* A fan as it is written: a list of rays and a list of cones. */
#ifndef SEGRECALC_READ_FAN_H
#define SEGRECALC_READ_FAN_H

#include "segrecalc/read/calculate.h"
#include "segrecalc/ring/toric.h"

/* NULL if it fails. */
const toric_space *calculate_fan(calculation *c, const node *rays, const node *cones);

#endif
