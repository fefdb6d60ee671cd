/* Straight-line programs under construction, with exact constants. Equal gates are made once, so
 * that polynomials and their derivatives share what they can. */
#ifndef SEGRECALC_NUMERIC_CIRCUIT_H
#define SEGRECALC_NUMERIC_CIRCUIT_H

#include "../input.h"

/* A gate's operands are earlier gates. */
typedef uint32_t gate;
enum { GATE_ZERO, GATE_ONE, GATE_MINUS_ONE };

typedef enum {
    GATE_CONSTANT, /* the a-th */
    GATE_INPUT,
    GATE_FMA,     /* a b + c */
    GATE_INVERSE, /* 1 / a */
} gate_kind;

typedef struct {
    gate_kind kind;
    gate a, b, c;
    uint64_t hash;
} operation;

typedef struct {
    size_t count, capacity, constant_count, constant_capacity, slot_count;
    operation *gates;
    exact_number *constants;
    gate *slots; /* an open hash table */
} circuit;

typedef struct {
    size_t count, capacity;
    gate *items;
} gate_list;

void gates_add(gate_list *list, gate g);
void gates_add_all(gate_list *list, const gate_list *more);
void gates_clear(gate_list *list);

void circuit_init(circuit *c);
void circuit_clear(circuit *c);

/* Appends new inputs to the list. */
void circuit_inputs(circuit *c, gate_list *list, size_t count);
gate circuit_constant(circuit *c, const exact_number *value);
gate circuit_number(circuit *c, double complex value);
gate circuit_fma(circuit *c, gate a, gate b, gate addend);
gate circuit_inverse(circuit *c, gate a);
gate circuit_add(circuit *c, gate a, gate b);
gate circuit_sub(circuit *c, gate a, gate b);
gate circuit_mul(circuit *c, gate a, gate b);
gate circuit_neg(circuit *c, gate a);

/* The sum of weights[i] x[i]. */
gate circuit_combination(circuit *c, const double complex *weights, const gate_list *x);
/* One with general weights, whose squares add up to about 1. */
gate circuit_general(circuit *c, const gate_list *x, rng *random);
/* By Horner's scheme. */
gate circuit_polynomial(circuit *c, const term_list *f, const gate *x);
/* Eliminates the first `rank` rows and columns of a matrix without exchanging any, which leaves
 * their Schur complement in the corner. */
void circuit_eliminate(circuit *c, gate *matrix, size_t rows, size_t columns, size_t rank);

/* Sets out[i] to the derivative of function i when the inputs move at these rates. */
void circuit_derivatives(circuit *c, gate *out, const gate_list *functions, const gate *inputs,
                         const gate *rates, size_t count);
/* Appends the partial derivatives of all the functions by the first input, then by the second... */
void circuit_partials(circuit *c, gate_list *out, const gate_list *functions,
                      const gate_list *inputs);
/* Appends the sum of weights[i] times the gradient of function i, at a few times their cost. */
void circuit_gradient(circuit *c, gate_list *out, const gate_list *functions, const gate *weights,
                      const gate_list *inputs);

/* Which gates the functions depend on, up to *end. Release it with memory_free. */
bool *circuit_needed(const circuit *c, const gate_list *functions, gate *end);

#endif
