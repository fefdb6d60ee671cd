/* A scheme near one of its rational points. */
#ifndef SEGRECALC_COUNT_LOCAL_H
#define SEGRECALC_COUNT_LOCAL_H

#include "segrecalc/base/options.h"
#include "segrecalc/f4/hilbert.h"
#include "segrecalc/ring/ideal.h"

/* A point is a list of constants in the scheme's ring, one for each variable. Fails, saying why,
 * unless it is a point of the ambient space. */
bool point_check(const ideal *point, fault *why);

/* Initialises `germ`, even on failure, with the ideal in an affine chart whose origin is the point.
 * It has no zero generators. The coefficients are exact. */
bool germ_init(ideal *germ, const ideal *a, const ideal *point, fault *why);
bool germ_is_empty(const ideal *germ);

/* Of the tangent cone of a germ over ZZ/p. Its dimension and degree are the germ's dimension and
 * multiplicity, and in dimension 0 its length. After a failure there is nothing to clear. */
bool germ_series(hilbert_series *series, const ideal *germ, uint64_t seed, fault *why);
/* Over ZZ/p: the length of the local ring, or -1 if that is infinite. */
bool germ_length(long *length, const ideal *germ, uint64_t seed, fault *why);

/* Samuel's multiplicity of Z at the point; 0 off Z. */
bool point_multiplicity(fmpz_t multiplicity, const ideal *a, const ideal *point, const options *how,
                        fault *why);
/* Fails unless Z is smooth at the point or has an isolated complete intersection singularity, and
 * in a characteristic so small that the number could depend on the equations. */
bool point_milnor_number(fmpz_t milnor, const ideal *a, const ideal *point, const options *how,
                         fault *why);

#endif
