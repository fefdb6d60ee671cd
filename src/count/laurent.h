/* In a torus a polynomial may be divided by a monomial. With unknowns for the inverses of variables
 * that can lower its degree a great deal: the banana graph with n edges goes from n to 2. */
#ifndef SEGRECALC_COUNT_LAURENT_H
#define SEGRECALC_COUNT_LAURENT_H

#include "segrecalc/ring/ideal.h"

/* Initialises `out` with such quotients where they pay. Its ring has the inverses in front of the
 * variables. Only an `inverted` variable gets one; `inverse` receives its place, or -1. */
void ideal_init_laurent(ideal *out, int *inverse, const ideal *a, const bool *inverted);

#endif
