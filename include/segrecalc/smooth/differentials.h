/* Modules by generators and relations, and that of the differentials on a scheme. */
#ifndef SEGRECALC_SMOOTH_DIFFERENTIALS_H
#define SEGRECALC_SMOOTH_DIFFERENTIALS_H

#include "segrecalc/f4/flat.h"

/* The quotient of a free module by relations. */
typedef struct {
    int generators;
    int *degrees; /* of the generators, at least 0 */
    flat_system relations;
} presentation;

void presentation_clear(presentation *module);

/* The cokernel of the Jacobian matrix, on generators dx_i of degree 0. */
void presentation_of_differentials(presentation *module, const flat_system *equations,
                                   const field *k);

#endif
