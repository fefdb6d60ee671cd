/* Families in Arb's ball arithmetic, one point at a time, to any precision. */
#ifndef SEGRECALC_NUMERIC_PRECISE_H
#define SEGRECALC_NUMERIC_PRECISE_H

#include "family.h"

#pragma push_macro("I")
#undef I
#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_mat.h>
#include <flint/arb.h>
#else
#include <acb_mat.h>
#endif
#pragma pop_macro("I")

void ball_set_double(acb_t out, double complex z);
wide ball_round(const acb_t z);
/* The logarithm to base 2 of a bound on the entries; -infinity if they are zero. */
double balls_magnitude(acb_srcptr entries, size_t count);

/* A tape with its slots. */
typedef struct {
    const tape *code;
    slong bits;
    acb_ptr slots, inputs;
} precise_tape;

void precise_tape_init(precise_tape *run, const tape *code, slong bits);
void precise_tape_clear(precise_tape *run);
void precise_tape_run(precise_tape *run);
acb_srcptr precise_output(const precise_tape *run, size_t index);

/* A point of a family, and what Newton's method last found there. */
typedef struct {
    const parameter_path *path;
    slong bits;
    precise_tape full;
    acb_ptr unknowns, velocity;
    /* Logarithms to base 2: of the lengths of the step and the velocity, relative to the point; and
     * of the most that each changes a gauge, relative to that. */
    double correction, speed, drift, swell;
    acb_t residue;
} precise_point;

/* At t = 0. With NULL for the point, the unknowns are zero. */
void precise_init(precise_point *x, const parameter_path *path, const double complex *point,
                  slong bits);
void precise_round(double complex *point, const precise_point *x);
void precise_clear(precise_point *x);
void precise_set_bits(precise_point *x, slong bits);
void precise_set_time(precise_point *x, const arb_t t);
/* One Newton step. False if the matrix is singular. */
bool precise_step(precise_point *x);
/* Steps while that helps. False if Newton's method does not converge. */
bool precise_converge(precise_point *x);
/* Converges, and tries Krawczyk's test. If that succeeds the unknowns become balls around the
 * solution, the residue and the outputs of `full` hold theirs, and the result is true. */
bool precise_certify(certificate *proof, precise_point *x);
/* The same, raising the precision until the residue is known to 2^accuracy. */
bool precise_insist(certificate *proof, precise_point *x, double accuracy);

typedef enum { PRECISE_DEEP, PRECISE_ARRIVED, PRECISE_STALLED } precise_ending;

/* Follows the path from t = 2^-depth to a regular point at t = 0, or until the depth is `deepest`.
 * The precision rises with the depth. */
precise_ending precise_track(precise_point *x, double *depth, double deepest, slong least_bits);

#endif
