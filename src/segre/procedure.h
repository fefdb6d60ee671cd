/* The procedure of Eklund, Jost and Peterson, with nothing around it. */
#ifndef SEGRECALC_SEGRE_PROCEDURE_H
#define SEGRECALC_SEGRE_PROCEDURE_H

#include "segrecalc/segre/recursion.h"

/* Initialises row p, with its d and its R_d. */
typedef bool (*residual_source)(recursion *rec, int p, int d, fault *why);
/* Receives each row once it is complete. */
typedef bool (*row_sink)(recursion *rec, int p, fault *why);

/* Goes on from the known rows to the wanted ones. */
bool procedure_run(recursion *rec, residual_source residual, row_sink accept, fault *why);

/* Subtracts the sum over i < p of C(d, p - i) m^(p - i) s_i. */
void procedure_subtract_earlier(chow_class *out, const recursion_step *row, int p,
                                const chow_class *m);

#endif
