/* The part of a circuit that some outputs need, ready to run in any arithmetic. It works on slots:
 * first the constants, then the inputs, then the rest, which are used again and again. */
#ifndef SEGRECALC_NUMERIC_TAPE_H
#define SEGRECALC_NUMERIC_TAPE_H

#include "circuit.h"

#define TAPE_INVERSE UINT32_MAX

/* out = a b + c, or 1 / a if b is TAPE_INVERSE. `out` may be one of the others. */
typedef struct {
    uint32_t out, a, b, c;
} instruction;

typedef struct {
    size_t constant_count, input_count, slot_count, length, output_count;
    exact_number *constants;
    wide *rounded;
    instruction *code;
    uint32_t *outputs; /* their slots */
} tape;

void tape_init(tape *t, const circuit *c, const gate_list *inputs, const gate_list *outputs);
void tape_clear(tape *t);

/* In doubles, for one point. `slots` is scratch space. */
void tape_run(const tape *t, double complex *outputs, const double complex *inputs,
              double complex *slots);

#endif
