/* Working out an expression that has no polynomial in it. The queries in it are answered before. */
#ifndef SEGRECALC_READ_CALCULATE_H
#define SEGRECALC_READ_CALCULATE_H

#include "segrecalc/read/syntax.h"

/* For what has to be worked out in the session's process: about a second. */
#define CONSTANT_BUDGET 1e8
/* What is not worth a worker: about ten milliseconds. */
#define SESSION_BUDGET 4e6

enum { COUNT_BITS = 62 };

/* Fill in the first five. A function that fails has set the problem. */
typedef struct calculation {
    const scope *names;
    problem *why;
    const char *text; /* of the statement; NULL if a count is wanted */
    const char *what; /* such as "an exponent", if a count is wanted: that limits the sizes */
    double budget;    /* roughly, in operations on words */
    bool gave_up;     /* the budget has run out */
    struct class_frame *frame;
} calculation;

/* The first part of the tree that keeps it from being a quantity; NULL if there is none. */
const node *quantity_obstacle(const node *n, const scope *names);
/* The quantity that a leaf stands for, if it is at hand and no named integer. */
const quantity *node_quantity(const node *n, const scope *names);

/* `out` is initialised, and stays so if these fail. The second is for a whole expression, or for a
 * part whose H has a space of its own, which is that of `space` unless it is NULL. */
bool calculate(calculation *c, quantity *out, const node *n);
bool calculate_apart(calculation *c, quantity *out, const node *n, const chow_class *space);
/* A number is taken for a multiple of the fundamental class. */
bool calculate_class(calculation *c, quantity *out, const node *n);
bool calculate_integer(calculation *c, fmpz_t out, const node *n, const char *what);

/* Adds or multiplies, as the kind of node says; `n` is the place of the operand. */
bool calculate_combine(calculation *c, quantity *out, const quantity *operand, node_kind operation,
                       const node *n);
/* Checks the size of a number that is about to be computed, and pays for it. */
bool calculate_admit(calculation *c, double bits, const node *n);

#endif
