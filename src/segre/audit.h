/* Inequalities that every row of the recursion satisfies, whichever route or engine gave it. */
#ifndef SEGRECALC_SEGRE_AUDIT_H
#define SEGRECALC_SEGRE_AUDIT_H

#include "segrecalc/segre/recursion.h"

/* Checks the row that follows the known ones. Fails, and so withholds the answer, if it is wrong.
 */
bool audit_step(const recursion *rec, const recursion_step *step, fault *why);

#endif
