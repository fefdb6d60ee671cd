/* A step of the cascade wholly in Arb. It is some ten thousand times slower than in lanes, and is
 * for exact coefficients that put residual points closer to Z than pairs of doubles can see. */
#ifndef SEGRECALC_NUMERIC_PRECISE_LEVEL_H
#define SEGRECALC_NUMERIC_PRECISE_LEVEL_H

#include "../circuit/precise.h"
#include "cascade.h"

enum { PRECISE_MAX_PATHS = 400 }; /* in one level */

/* Points in the affine coordinates of a curve_circuit. */
typedef struct {
    size_t width, count, capacity;
    acb_ptr unknowns;
    slong bits; /* that they need */
} precise_list;

void precise_list_init(precise_list *list, const ring *r);
void precise_list_clear(precise_list *list);
/* As text that reads back as the same points. Release it with memory_free. */
char *precise_list_text(const precise_list *list);
void precise_list_read(precise_list *list, const char *text);

void precise_origin(precise_list *level, const cascade *c);
/* As regenerate, with a list below for each block. Every point is certified. */
bool precise_regenerate(precise_list *level, numeric_count *count, curve *cut,
                        const precise_list *below);

#endif
