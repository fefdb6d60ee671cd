/* The question that an engine answers: the class of a residual. */
#ifndef SEGRECALC_COUNT_RESIDUAL_H
#define SEGRECALC_COUNT_RESIDUAL_H

#include "segrecalc/count/scheme.h"

/* Each class is of pure codimension d; in P^k its degree is coefficients[d]. */
typedef struct {
    int d;
    chow_class bezout, residual, segre;
    bool derived; /* R_d was not counted: it comes from a Segre class found another way */
    /* From the numeric engine; all zero on the exact one. */
    long paths, paths_on_scheme, paths_staying, certified;
    double tolerance;
} recursion_step;

/* Cut Y by d general forms of the ideal of Z, of the degree that ideal_multidegree gives, and
 * remove what lies in Z: that is R_d. Sets `residuals` to the sum of [R_d] over d = first .. last,
 * on the exact engine. Y is the ambient space if `within` is NULL. Otherwise it has the codimension
 * given, and only its components of that codimension count. */
bool residual_classes(chow_class *residuals, const scheme *z, const ideal *within,
                      int within_codimension, int first, int last, const options *how, fault *why);

#endif
