/* Finding where a scheme in P^k over ZZ/p is singular, as an ideal of low degree. */
#ifndef SEGRECALC_CSM_STRATA_H
#define SEGRECALC_CSM_STRATA_H

#include "segrecalc/count/quotient.h"

/* Each function fails if the run's fuel does not suffice or its draws are unlucky. It initialises
 * `out` even then. */

/* A subscheme of lower dimension outside which Z is smooth of dimension `dimension`, and `fields`,
 * an empty list at first, span its tangent spaces. Z is reduced along its components of that
 * dimension. A field has a basis vector for each variable. Fails unless those of degree up to
 * `highest` span at general points. */
bool strata_singular_set(ideal *out, flat_system *fields, int highest, const ideal *a,
                         int dimension, prime_run *run);
/* Whether the fields are shown to span at least `dimension` directions at each point of Z. */
bool strata_fields_span(const flat_system *fields, const ideal *a, int dimension, prime_run *run);

/* An ideal with the same zeros that contains `a`. It is the radical, or close to it. */
bool strata_support(ideal *out, const ideal *a, prime_run *run);

/* Whether a general section of complementary dimension shows Z to be reduced there. */
bool strata_is_reduced(bool *reduced, const ideal *a, prime_run *run);

#endif
