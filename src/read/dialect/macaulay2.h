/* Macaulay2 is read furthest, and takes several files. */
#ifndef SEGRECALC_READ_MACAULAY2_H
#define SEGRECALC_READ_MACAULAY2_H

#include "dialect.h"

/* ---- macaulay2_rings.c ---- */

bool macaulay2_at_ring(parser *p);
bool macaulay2_ring(parser *p, statement *s, variable_list *list);

#endif
