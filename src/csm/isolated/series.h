/* Power series over the residue field of a closed point, up to some order. */
#ifndef SEGRECALC_CSM_ISOLATED_SERIES_H
#define SEGRECALC_CSM_ISOLATED_SERIES_H

#include "segrecalc/count/finite.h"

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>

typedef fq_nmod_mpoly_struct series;

/* An ideal plus all terms of degree `order` or more, in the variables that are live. */
typedef struct {
    const fq_nmod_mpoly_ctx_struct *ring; /* with a graded order */
    int order;
    bool *live;
    size_t count, capacity;
    series *generators;
} local_ideal;

/* With no generators. It copies `live`. */
void local_init(local_ideal *a, const fq_nmod_mpoly_ctx_struct *context, int order,
                const bool *live);
void local_clear(local_ideal *a);
/* Appends zero. The pointer lasts until the next append. */
series *local_add(local_ideal *a);
int local_variables(const local_ideal *a);

void series_truncate(series *f, const local_ideal *a);
/* The least degree of a term; the order of `a` for zero. */
int series_order(const series *f, const local_ideal *a);

/* Appends Taylor's series of a polynomial at a point. The variables that are not live keep their
 * values. */
void local_add_expansion(local_ideal *a, const poly *f, const closed_point *point, const ring *r);

/* Solves for a variable while some generator has a linear term, and drops both. */
bool local_eliminate(local_ideal *a);

/* The length of the quotient, after local_eliminate. Sets `exact` if the terms left out cannot
 * change it. Like the last, false if the budget runs out. */
bool local_length(long *length, bool *exact, const local_ideal *a);
/* The number of monomials below the order. */
double local_size(const local_ideal *a);

#endif
