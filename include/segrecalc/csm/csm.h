/* Chern-Schwartz-MacPherson classes and Euler characteristics, in P^k and in products. They depend
 * on the support alone. Over ZZ/p they are refused where wild ramification could change them. */
#ifndef SEGRECALC_CSM_CSM_H
#define SEGRECALC_CSM_CSM_H

#include "segrecalc/count/scheme.h"

/* Of Z, or of Z minus V(removed) if `removed` is not NULL; the two have equal rings. The class of a
 * complement has the dimension chow_ambient_dimension - chow_codimension, which is -1 if it is
 * empty. */
bool csm_class(chow_class *csm, const scheme *z, const ideal *removed, const options *how,
               fault *why);
bool csm_euler(fmpz_t euler, const scheme *z, const ideal *removed, const options *how, fault *why);

/* The top Chern-Fulton degree, which is the Euler characteristic if Z is smooth. Nothing is tested.
 */
bool csm_euler_assuming_smooth(fmpz_t euler, const scheme *z, const options *how, fault *why);

/* (-1)^n (Chern-Fulton - CSM), with n = dim Z. */
bool csm_milnor(chow_class *milnor, const scheme *z, const options *how, fault *why);

#endif
