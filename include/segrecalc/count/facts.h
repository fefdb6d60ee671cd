/* The keys under which a scheme's memo holds its classes. */
#ifndef SEGRECALC_COUNT_FACTS_H
#define SEGRECALC_COUNT_FACTS_H

#include "segrecalc/count/scheme.h"

typedef struct {
    char text[128];
} fact_key;

/* It names the number of variables and the sum of the degrees, so that a scheme can lend its memo
 * to the simpler ones that the planner derives from it: each has less of one or the other. */
fact_key fact_key_for(const char *name, int number, const scheme *z, const options *how);

#endif
