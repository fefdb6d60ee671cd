/* The support of an ideal over ZZ/p, with each generator as the set of its irreducible factors. */
#ifndef SEGRECALC_CSM_FACTORED_IDEAL_H
#define SEGRECALC_CSM_FACTORED_IDEAL_H

#include "segrecalc/ring/ideal.h"

typedef struct factor factor;

/* Holds each irreducible polynomial once, under a number. */
typedef struct {
    ring *ring;
    size_t count, capacity;
    factor **factors;
    void *tree;
} factor_table;

typedef struct {
    size_t count;
    size_t *factors; /* rising; none for a constant */
} factor_set;

/* A zeroed factored ideal is the whole space. */
typedef struct {
    size_t count, capacity;
    factor_set *generators;
} factored_ideal;

void factor_table_init(factor_table *table, ring *r);
void factor_table_clear(factor_table *table);
long factor_degree(const factor_table *table, size_t number);

void factored_clear(factored_ideal *z);
factored_ideal factored_copy(const factored_ideal *z);
/* Cuts the factored ideal by a polynomial, or by one of the table's factors. */
bool factored_cut(factored_ideal *z, const poly *f, factor_table *table, fault *why);
void factored_cut_by_factor(factored_ideal *z, size_t number);
/* Divides every generator that has this factor by it. */
void factored_remove_factor(factored_ideal *z, size_t number);

/* Eliminates a variable for each linear generator, counting them for each block in `eliminated`,
 * drops generators that are multiples of others, and sorts the rest. */
bool factored_simplify(factored_ideal *z, int *eliminated, factor_table *table, fault *why);

/* These take simplified ideals. */

bool factored_is_empty(const factored_ideal *z);
/* The number of factors, less the number of generators: 0 if all generators are irreducible. */
size_t factored_excess(const factored_ideal *z);
/* A total order, by excess first. */
int factored_compare(const factored_ideal *a, const factored_ideal *b);
/* Among the factors of reducible generators, the most frequent one of least degree. */
size_t factored_pivot(const factored_ideal *z, const factor_table *table);
/* If the generators fall into groups with no variable in common, moves at most half to `part`. */
bool factored_separate(factored_ideal *part, factored_ideal *z, const factor_table *table);
/* Marks the variables that occur, and returns their number. */
int factored_variables(bool *used, const factored_ideal *z, const factor_table *table);
/* Initialises `out` with the generators, multiplied out. */
void factored_expand(ideal *out, const factored_ideal *z, const factor_table *table);

#endif
