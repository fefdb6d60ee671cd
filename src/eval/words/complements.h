/* The subject of a question less what follows `minus`, where either may be a list of factors. */
#ifndef SEGRECALC_EVAL_COMPLEMENTS_H
#define SEGRECALC_EVAL_COMPLEMENTS_H

#include "segrecalc/eval/query.h"

bool complement_euler(fmpz_t euler, const question *q, fault *why);
/* From the Euler characteristics of linear sections: in P^k, over QQ or CC. `csm` starts as zero.
 */
bool complement_csm(chow_class *csm, const question *q, fault *why);

#endif
