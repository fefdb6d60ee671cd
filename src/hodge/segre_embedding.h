/* A scheme in a product of projective spaces, as one in a projective space. */
#ifndef SEGRECALC_HODGE_SEGRE_EMBEDDING_H
#define SEGRECALC_HODGE_SEGRE_EMBEDDING_H

#include "segrecalc/ring/ideal.h"

enum { LIMIT_SEGRE_COORDINATES = 64 };

/* The generators are homogeneous and not zero. Initialises `out` only if it succeeds. */
bool ideal_init_segre_embedded(ideal *out, const ideal *a, fault *why);

#endif
