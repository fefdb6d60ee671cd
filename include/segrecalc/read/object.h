/* The things that a name can stand for. */
#ifndef SEGRECALC_READ_OBJECT_H
#define SEGRECALC_READ_OBJECT_H

#include "segrecalc/ring/ideal.h"

typedef enum { OBJECT_RING, OBJECT_POLY, OBJECT_MATRIX, OBJECT_IDEAL } object_kind;

/* A ring, or polynomials in it: one, the entries of a matrix row by row, or generators. */
typedef struct {
    object_kind kind;
    const char *name; /* NULL for an unnamed ring and for an expression */
    ideal contents;   /* contents.ring is the object's ring */
    size_t columns;   /* of a matrix */
} object;

#endif
