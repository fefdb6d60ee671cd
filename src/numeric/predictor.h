/* Prediction along a path, by Hermite extrapolation from the last few points on it. It costs no
 * evaluation, since Newton's method gives each point's velocity with it. */
#ifndef SEGRECALC_NUMERIC_PREDICTOR_H
#define SEGRECALC_NUMERIC_PREDICTOR_H

#include "lanes/newton.h"

enum { PREDICTOR_MEMORY = 3 };

typedef struct {
    const ring *ring;
    bool regular; /* the paths are those of a family, and none ends on Z */
    int count;
    iterate past[PREDICTOR_MEMORY]; /* the latest first */
    double speed;                   /* |dx / d log t| at the latest */
    /* Near Z a path is a series in a fractional power of t. The extrapolation is in t^exponent,
     * with the exponent that the speed has shown between the last two points. */
    double exponent;
} predictor;

void predictor_init(predictor *p, const homotopy *h);
void predictor_clear(predictor *p);
/* Takes over `point`, and leaves a spare iterate in its place. */
void predictor_push(predictor *p, iterate *point);
/* Places `out` where t^exponent is less by the given share. Returns the length of that step. */
double predictor_extrapolate(const predictor *p, iterate *out, double share);
/* The share that would repeat the length of the last step. Needs two points. */
double predictor_last_share(const predictor *p);

#endif
