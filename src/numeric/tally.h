/* The counts that this process has used, for the note under a numerical answer. */
#ifndef SEGRECALC_NUMERIC_TALLY_H
#define SEGRECALC_NUMERIC_TALLY_H

#include "segrecalc/numeric/numeric.h"

void tally_level(const numeric_count *level, bool recalled);

#endif
