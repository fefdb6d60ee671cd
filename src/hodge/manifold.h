/* A scheme that is known to be smooth and of pure dimension. */
#ifndef SEGRECALC_HODGE_MANIFOLD_H
#define SEGRECALC_HODGE_MANIFOLD_H

#include "segrecalc/hodge/hodge.h"
#include "segrecalc/smooth/proof.h"

typedef struct {
    const hodge_subject *subject;
    ring *ring;
    int dimension, codimension;
    /* If it is a complete intersection: for each form, a degree in each block. Otherwise NULL. */
    long *degrees;
    ideal equations; /* none if the forms are general and were not drawn */
    ideal embedded;  /* see manifold_in_projective_space */
    bool by_bertini; /* it is a general section of a smooth base */
    options how;
    double steps;
    fault *why;
} manifold;

/* Refuses what is singular or of mixed dimension, in the name of the query. Clear it in any case.
 */
bool manifold_init(manifold *x, const hodge_subject *subject, const char *query, const options *how,
                   fault *why);
void manifold_clear(manifold *x);

/* The options of the next random step. However many there are, their risks add up to the whole. */
options manifold_step(manifold *x);

/* The pushforward of c(TX). */
bool manifold_chern_class(chow_class *chern, manifold *x);
/* Of a complete intersection: the classes of the ambient space that restrict to [X] and c(TX). */
void manifold_cycle(chow_class *cycle, const manifold *x);
void manifold_tangent(chow_class *tangent, const manifold *x);

/* Its ideal in a projective space: in a product, that of the Segre embedding. NULL on failure. */
const ideal *manifold_in_projective_space(manifold *x);

/* Runs a sequel on that ideal, to read its torus. */
bool manifold_read_torus(const smooth_sequel *sequel, manifold *x);

#endif
