/* Segre and Chern-Fulton classes. */
#ifndef SEGRECALC_SEGRE_SEGRE_H
#define SEGRECALC_SEGRE_SEGRE_H

#include "segrecalc/count/scheme.h"

/* s(Z, ambient) and the Chern-Fulton class, pushed to the ambient space. */
bool scheme_segre(chow_class *segre, const scheme *z, const options *how, fault *why);
bool scheme_chern(chow_class *chern, const scheme *z, const options *how, fault *why);

/* The sum over all d of the residual classes [R_d], for the m of ideal_multidegree. */
bool scheme_residuals(chow_class *residuals, const scheme *z, const options *how, fault *why);

#endif
