/* The ways in which a polynomial can be written. */
#ifndef SEGRECALC_RING_NOTATION_H
#define SEGRECALC_RING_NOTATION_H

#include "segrecalc/base/text.h"
#include "segrecalc/ring/poly.h"

#include <stdio.h>

typedef struct {
    char *const *names;
    const char *imaginary_unit;
    bool latex;
    bool rounded; /* as in poly_text_rounded */
} notation;

void notation_write(text_buffer *text, const poly *f, const notation *style, const ring *r);
/* The text of poly_text, without holding all of it. */
void notation_print(FILE *file, const poly *f, const ring *r);
/* QQ, CC or ZZ/p. */
void notation_write_field(text_buffer *text, const ring *r);

#endif
