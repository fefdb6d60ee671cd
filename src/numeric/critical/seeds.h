/* First points for monodromy. The equations are linear in the data and the multipliers, so any
 * point of the variety is critical for some. */
#ifndef SEGRECALC_NUMERIC_SEEDS_H
#define SEGRECALC_NUMERIC_SEEDS_H

#include "descent.h"
#include "pencil.h"

typedef enum {
    SOWING_DONE,
    SOWING_FAILED,
    SOWING_NOT_ISOLATED, /* the functions of the objective do not make the variety finite */
} sowing_outcome;

/* Gives both sets of the pencil a point on every component that has critical points. `slice` is a
 * witness set, or NULL if the chart has no equations. */
sowing_outcome sow_components(pencil *p, const fibre *slice, rng *random);
/* More points, from next to the zeros of the factors or to infinity. Where some of these nearly
 * coincide, no loop of ordinary size leads to the points between them. */
void sow_boundary(pencil *p, const descent *finder, size_t count, rng *random);
/* Makes seeds of one set from `count` points of the other, from the `first` on. */
void sow_across(pencil *p, bool to_section, size_t first, size_t count, rng *random);
/* The points of a witness set where no factor is zero; -1 if that cannot be told. */
long count_outside_factors(chart *map, const fibre *slice);

#endif
