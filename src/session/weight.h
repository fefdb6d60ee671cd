/* Roughly how many bytes a value takes when it is written out. */
#ifndef SEGRECALC_SESSION_WEIGHT_H
#define SEGRECALC_SESSION_WEIGHT_H

#include "segrecalc/read/quantity.h"
#include "segrecalc/ring/ideal.h"

double weight_of_integers(const fmpz *integers, size_t count);
double weight_of_quantity(const quantity *q);
double weight_of_ideal(const ideal *list);
/* Whether writing so much needs a worker, for the sake of Ctrl-C and the limits. */
bool weight_is_heavy(double weight);

#endif
