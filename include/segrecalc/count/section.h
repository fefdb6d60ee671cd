/* A scheme cut by general forms, which are known by their degrees alone. */
#ifndef SEGRECALC_COUNT_SECTION_H
#define SEGRECALC_COUNT_SECTION_H

#include "segrecalc/count/scheme.h"

typedef struct {
    scheme base; /* of the particular equations; the zero ideal if there are none */
    size_t count;
    const long *degrees; /* for each form, one for each block */
} general_section;

#endif
