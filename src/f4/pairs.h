/* The critical pairs that wait to be reduced, pruned by the criteria of Gebauer and Moeller. */
#ifndef SEGRECALC_F4_PAIRS_H
#define SEGRECALC_F4_PAIRS_H

#include "basis.h"

/* A generator waits as a pair whose second member is F4_NO_POLY. */
typedef struct {
    uint64_t mask;
    monomial_id lcm;
    uint32_t degree, first, second;
} f4_pair;

typedef struct {
    f4_pair *items;
    size_t count, capacity;
    double portion; /* 0 until a degree has fallen; then a round takes this multiple of its share */
    bool held_back; /* the last round left pairs of its degree */
} f4_pairs;

void pairs_add_generator(f4_pairs *pairs, const f4_basis *basis, uint32_t poly);
/* Accounts for the newest reducers, which a round of this degree gave, before any is retired. */
void pairs_update(f4_pairs *pairs, f4_basis *basis, size_t count, uint32_t degree);
/* Moves pairs of least degree to just past the end of the list, and returns their number. */
size_t pairs_select(f4_pairs *pairs, const f4_basis *basis);

#endif
