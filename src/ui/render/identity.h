/* One row's identity, m^d = deg R_d + the contributions of s_0 .. s_p. */
#ifndef SEGRECALC_UI_IDENTITY_H
#define SEGRECALC_UI_IDENTITY_H

#include "page.h"
#include "segrecalc/session/result.h"

/* Adds it in symbols, in numbers, and as a bar split into its parts. */
void identity_write(page *p, const residual_table *table, int row, bool utf8);

#endif
