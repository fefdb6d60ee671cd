/* Deciding whether a scheme is smooth over the algebraic closure of its field. */
#ifndef SEGRECALC_SMOOTH_SMOOTH_H
#define SEGRECALC_SMOOTH_SMOOTH_H

#include "segrecalc/count/scheme.h"

typedef enum {
    SMOOTH_UNKNOWN,
    SMOOTH_PURE,  /* smooth, and all components have one dimension; or empty */
    SMOOTH_MIXED, /* smooth, with components of several dimensions */
    SMOOTH_NOT,   /* singular or not reduced */
} smoothness;

/* Never gives SMOOTH_UNKNOWN. */
bool smooth_decide(smoothness *verdict, const scheme *z, const options *how, fault *why);
/* The same with little work, giving SMOOTH_UNKNOWN when that is not enough. */
bool smooth_attempt(smoothness *verdict, const scheme *z, const options *how, fault *why);

#endif
