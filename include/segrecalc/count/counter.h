/* The exact engine: residual classes row by row, sharing what the rows have in common. */
#ifndef SEGRECALC_COUNT_COUNTER_H
#define SEGRECALC_COUNT_COUNTER_H

#include "segrecalc/count/scheme.h"

typedef struct residual_counter residual_counter;

/* As for residual_classes. It borrows the ideals. */
residual_counter *counter_new(const ideal *a, const ideal *within, int within_codimension,
                              const options *how);
/* Makes a new counter count the residuals of graded.h. */
void counter_use_own_degrees(residual_counter *counter);
void counter_free(residual_counter *counter);

/* Adds [R_d] to `residuals`, and those of some later rows up to `last` if idle threads can count
 * them meanwhile. Returns the number of rows added; 0 on failure. `previous` is [R_(d-1)], or NULL
 * if that is not known. */
int counter_rows(chow_class *residuals, residual_counter *counter, int d, int last,
                 const chow_class *previous, fault *why);

#endif
