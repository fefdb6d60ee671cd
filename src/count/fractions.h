/* A factor of high degree may be the numerator of a sum of simple fractions, whose denominators are
 * linear factors. A sum of squared image errors is one. With unknowns for the inverses of the
 * linear factors its degree is small again. */
#ifndef SEGRECALC_COUNT_FRACTIONS_H
#define SEGRECALC_COUNT_FRACTIONS_H

#include "segrecalc/count/trials.h"

/* Whether the factors are worth a try. */
bool fractions_may_pay(const ideal *factors);

/* If it halves their largest degree, initialises `system` with the likelihood equations of the
 * factors in those unknowns, and sets `built`. */
bool fractions_system(flat_system *system, bool *built, const ideal *factors, trial *draw,
                      fault *why);

#endif
