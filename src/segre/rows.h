/* Where the procedure gets its residuals. Each function goes on to the rows that are wanted. */
#ifndef SEGRECALC_SEGRE_ROWS_H
#define SEGRECALC_SEGRE_ROWS_H

#include "segrecalc/segre/recursion.h"

/* From the memo, or else from an engine; the exact one may count several at once. */
bool rows_count(recursion *rec, fault *why);
/* From the class that the planner found. */
bool rows_derive(recursion *rec, fault *why);

void row_clear_classes(recursion_step *step);

#endif
