/* A straight-line program for the Jacobian of the generators. Their values follow from it by
 * Euler's identity, so no monomial of the top degree is ever formed. */
#ifndef SEGRECALC_NUMERIC_PROGRAM_H
#define SEGRECALC_NUMERIC_PROGRAM_H

#include "../circuit/tape.h"
#include "system.h"

/* Node 0 is the number 1, the variables come next, and every later node is a product. */
typedef struct {
    uint32_t left, right;
} program_product;

/* A partial derivative other than zero: the terms from the previous entry's end up to `end`. */
typedef struct {
    uint32_t generator, end;
} program_entry;

typedef struct {
    const ring *ring;
    size_t product_count, entry_count, term_count;
    program_product *products;
    program_entry *entries;
    size_t *column_end;         /* for each variable; entries are in the order of their variables */
    uint32_t *nodes;            /* for each term, its monomial */
    double complex *high, *low; /* and its coefficient */
    bool real;                  /* every coefficient is */
    int euler_block;            /* a block in which the generators' degree is positive */
    double euler_degree;
    /* Where it is shorter, as for minors, this gives the entries in place of the products and
     * terms. */
    tape shared;
    bool sharing;
} program;

void program_init(program *code, const form_system *system);
void program_clear(program *code);

#endif
