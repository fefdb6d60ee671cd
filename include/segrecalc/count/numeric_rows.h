/* Rows of the recursion from the numeric engine. */
#ifndef SEGRECALC_COUNT_NUMERIC_ROWS_H
#define SEGRECALC_COUNT_NUMERIC_ROWS_H

#include "segrecalc/count/residual.h"

/* Z has codimension d where R_d first falls short of m^d. */
bool numeric_dimension(int *dimension, const scheme *z, const options *how, fault *why);

/* Fills in the residual and the paths of a step whose d is set. */
bool numeric_row(recursion_step *step, const scheme *z, const options *how, fault *why);

/* Leaves R_first .. R_last in the scheme's memo, and no doubt in the record. */
bool numeric_rows_prepare(const scheme *z, int first, int last, const options *how, fault *why);

#endif
