/* The Chow ring of a toric variety, for the functions of chow.h. */
#ifndef SEGRECALC_CHOW_TORIC_CHOW_H
#define SEGRECALC_CHOW_TORIC_CHOW_H

#include "segrecalc/chow/chow.h"
#include "segrecalc/ring/toric.h"

void toric_set_tangent(chow_class *out);
void toric_mul(chow_class *out, const chow_class *a, const chow_class *b);
void toric_div(chow_class *out, const chow_class *a, const chow_class *b);

#endif
