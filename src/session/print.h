/* Printing within the limits. Much text is made and written by a worker, which Ctrl-C can stop and
 * whose lack of memory does not end the session. */
#ifndef SEGRECALC_SESSION_PRINT_H
#define SEGRECALC_SESSION_PRINT_H

#include "run.h"
#include "weight.h"

/* Calls `report`, which ends in run_report, for a result of this weight. */
bool print_by(run *r, double weight, void (*report)(const run *r, void *data), void *data);
bool print_result(run *r, double weight, result *answer);

#endif
