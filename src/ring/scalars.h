/* Arithmetic in the field of a symbolic ring, which may be an extension. */
#ifndef SEGRECALC_RING_SCALARS_H
#define SEGRECALC_RING_SCALARS_H

#include "segrecalc/ring/symbols.h"

/* The remainder by the minimal polynomial. The ring has the generator. */
void poly_reduce_generator(poly *f, const ring *r);
/* Fails, leaving f as it is, unless it is an element of the field. It is not zero, and reduced. */
bool poly_invert_scalar(poly *f, const ring *r);

#endif
