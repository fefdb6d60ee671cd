/* A curve of the cascade as a circuit, with its exact coefficients: for certificates, and for more
 * precision than the cascade's own kernel has. */
#ifndef SEGRECALC_NUMERIC_CURVE_FAMILY_H
#define SEGRECALC_NUMERIC_CURVE_FAMILY_H

#include "../trace.h"
#include "cascade.h"

typedef struct {
    const curve *cut;
    circuit circuit;
    gate_list unknowns, coordinates, generators, equations;
    int *block_sizes;
    gate probe, next; /* f_0 and f_d */
} curve_circuit;

/* Whether the circuit would be of a size worth building. */
bool curve_circuit_fits(const form_system *system);
void curve_circuit_init(curve_circuit *c, const curve *cut);
void curve_circuit_clear(curve_circuit *c);
gate curve_circuit_linear(curve_circuit *c, const double complex *row);
/* The curve cut by the sum of p_i forms[i]. */
void curve_plan_init(family_plan *plan, curve_circuit *c, const gate_list *forms);
/* The curve cut by p_0 target + p_1 start = 0, with the differential of `function` for residues. */
void curve_family_init(family *system, curve_circuit *c, gate target, gate start, gate function);
/* The member target - t start. */
parameter_path curve_family_pole(const family *system);

/* The trace test of endpoints.h in one block, to 2^accuracy. It fills in the sets' families. */
bool curve_trace_vanishes(curve_circuit *c, pole_set level, pole_set below, int block,
                          const double complex *numerator, double accuracy);
/* How many of the points of the curve's level are proved to be simple, apart and outside Z. */
long curve_certify(const curve *cut, point_list *level);

#endif
