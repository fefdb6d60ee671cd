/* The choice of a route to the Segre class. */
#ifndef SEGRECALC_SEGRE_PLANNER_H
#define SEGRECALC_SEGRE_PLANNER_H

#include "segrecalc/segre/recursion.h"

/* Either counts the wanted rows, or finds the whole class and sets `derived`. */
bool planner_run(recursion *rec, fault *why);

#endif
