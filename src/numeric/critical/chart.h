/* Local coordinates and equations for the variety of a problem, as a circuit. */
#ifndef SEGRECALC_NUMERIC_CHART_H
#define SEGRECALC_NUMERIC_CHART_H

#include "../circuit/circuit.h"
#include "segrecalc/numeric/monodromy.h"

typedef struct {
    circuit circuit;
    gate_list unknowns;
    gate_list coordinates; /* the user's variable v is 2^shifts[v] times the v-th */
    long *shifts;
    gate_list position;  /* affine coordinates of a space that holds the variety */
    gate_list equations; /* these cut it out, where they have no pole */
    /* As many as its codimension among the unknowns. If they are fewer than `equations`, they are
     * general combinations, and `excess` tells their other components apart. */
    gate_list square;
    gate excess;
    gate immersion; /* finite where the unknowns are local coordinates of the variety */
    gate_list factors;
    size_t dimension;
    double rounding, digits; /* as in form_system */
} chart;

/* Uses the construction if it is asked to: a Schur complement for minors and Pfaffians, and the
 * source of the map for an image. False if the problem has no chart of that kind; it is to be
 * cleared all the same. A chart by a construction may miss components. */
bool chart_init(chart *map, const critical_locus *problem, bool constructed, rng *random);
void chart_clear(chart *map);

#endif
