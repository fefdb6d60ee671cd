/* A scheme modulo one trial's prime, in coordinates that show its symmetry.
 *
 * If the equations are homogeneous for some weights of the variables, a torus acts. A closed set
 * that it preserves, such as the singular locus, is empty or holds a fixed point; and the fixed
 * points are those where all the coordinates that are not zero have one weight. */
#ifndef SEGRECALC_SMOOTH_EQUIVARIANT_H
#define SEGRECALC_SMOOTH_EQUIVARIANT_H

#include "segrecalc/chow/slice.h"
#include "segrecalc/count/trials.h"
#include "segrecalc/f4/f4.h"

typedef struct {
    const ring *ring;
    trial *draw;
    field prime_field;
    uint64_t elements_seed; /* for the general elements of modules */
    int codimension;
    const fmpz *degree;
    flat_system equations; /* over the prime field */
    bool complete_intersection;
    /* Where the irrelevant ideal has more zeros than the origin, a random affine chart tells which
     * loci have points, and no symmetry is sought. NULL otherwise. */
    slice *chart;
    fmpz *weights;
    int *leaders; /* for each variable, the first of its weight */
} equivariant_scheme;

/* After a failure there is nothing to clear. */
bool equivariant_init(equivariant_scheme *z, const ideal *a, int dimension, const fmpz_t degree,
                      trial *draw, fault *why);
void equivariant_clear(equivariant_scheme *z);

f4_options equivariant_f4_options(const equivariant_scheme *z);

/* Whether this is the only variable of its weight, so that its coordinate point is an isolated
 * fixed point of the ambient space. */
bool equivariant_is_lone(const equivariant_scheme *z, int variable);
/* Initialises `out` with the equations of the points of Z that are fixed with this leader's weight.
 */
void equivariant_fixed_locus(flat_system *out, const equivariant_scheme *z, int leader);
/* Whether the zeros of these equations, in the scheme's space, are no points at all. */
bool equivariant_is_empty(bool *empty, const equivariant_scheme *z, const flat_system *equations,
                          fault *why);

/* The rank of the Jacobian matrix at a coordinate point, or -1 if that is not on Z. The variables
 * of the pivot columns go to `normal` unless it is NULL. */
int equivariant_rank_at(size_t *normal, const equivariant_scheme *z, int variable);

#endif
