/* The support of an ideal over ZZ/p, with each generator as the set of its irreducible factors. */
#ifndef SEGRECALC_CSM_LOCUS_H
#define SEGRECALC_CSM_LOCUS_H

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

/* A zeroed locus is the whole space. */
typedef struct {
    size_t count, capacity;
    factor_set *generators;
} locus;

void factor_table_init(factor_table *table, ring *r);
void factor_table_clear(factor_table *table);
long factor_degree(const factor_table *table, size_t number);

void locus_clear(locus *z);
locus locus_copy(const locus *z);
/* Cuts the locus by a polynomial, or by one of the table's factors. */
bool locus_cut(locus *z, const poly *f, factor_table *table, fault *why);
void locus_cut_by_factor(locus *z, size_t number);
/* Divides every generator that has this factor by it. */
void locus_remove_factor(locus *z, size_t number);

/* Eliminates a variable for each linear generator, counting them for each block in `eliminated`,
 * drops generators that are multiples of others, and sorts the rest. */
bool locus_simplify(locus *z, int *eliminated, factor_table *table, fault *why);

/* These take simplified loci. */

bool locus_is_empty(const locus *z);
/* The number of factors, less the number of generators: 0 if all generators are irreducible. */
size_t locus_excess(const locus *z);
/* A total order, by excess first. */
int locus_compare(const locus *a, const locus *b);
/* Among the factors of reducible generators, the most frequent one of least degree. */
size_t locus_pivot(const locus *z, const factor_table *table);
/* If the generators fall into groups with no variable in common, moves at most half to `part`. */
bool locus_separate(locus *part, locus *z, const factor_table *table);
/* Marks the variables that occur, and returns their number. */
int locus_variables(bool *used, const locus *z, const factor_table *table);
/* Initialises `out` with the generators, multiplied out. */
void locus_expand(ideal *out, const locus *z, const factor_table *table);

#endif
