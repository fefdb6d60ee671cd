/* Sorting, where the comparison needs more than the two items. */
#ifndef SEGRECALC_BASE_SORT_H
#define SEGRECALC_BASE_SORT_H

#include <stddef.h>

/* As qsort, with `context` passed on to `compare`. `items` may be NULL if there are none. */
void sort_with(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context);

#endif
