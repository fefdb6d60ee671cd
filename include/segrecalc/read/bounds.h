/* The limits on the text of a statement. Those on what it computes are in segrecalc/bulk.h. */
#ifndef SEGRECALC_READ_BOUNDS_H
#define SEGRECALC_READ_BOUNDS_H

#include "segrecalc/ring/bulk.h"

enum {
    LIMIT_STATEMENT_BYTES = 1 << 29,
    LIMIT_NESTING = 1000,
    LIMIT_NAME_BYTES = 255,
    LIMIT_CHOW_MONOMIALS = 531441, /* twelve planes */
    LIMIT_COUNT_BITS = 4096,       /* in working out an exponent, an index or a size */
    LIMIT_LOAD_DEPTH = 32,
    LIMIT_LOOP_DEPTH = 32,
    LIMIT_PASSES =
        1000000, /* of a loop, with those around it; or of one statement's comprehensions */
    LIMIT_WRITTEN_OUT = 4000000, /* the nodes that they make */
};

#endif
