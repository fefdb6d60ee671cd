/* How an ideal was made. Routes may take smaller equations from it; no answer depends on it. */
#ifndef SEGRECALC_RING_CONSTRUCTION_H
#define SEGRECALC_RING_CONSTRUCTION_H

#include "segrecalc/ring/ideal.h"

typedef enum { CONSTRUCTION_MINORS, CONSTRUCTION_PFAFFIANS, CONSTRUCTION_IMAGE } construction_kind;

/* The ideal is the sum of the one that `kind` names and of `cuts`. */
typedef struct {
    construction_kind kind;
    size_t size; /* of the minors or Pfaffians */
    size_t rows, columns;
    /* The matrix row by row; or the forms of the map, in the ring of its source. */
    ideal entries;
    ideal cuts;
} construction;

#endif
