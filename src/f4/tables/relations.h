/* Random relations on the top floor of a tower, one in each lane. */
#ifndef SEGRECALC_F4_RELATIONS_H
#define SEGRECALC_F4_RELATIONS_H

#include "floor.h"

/* The given relations of one degree, as rows over their monomials in lexicographic order. */
typedef struct {
    f4_row *rows;
    size_t row_count;
    size_t monomial_count, width;
    exponent *monomials; /* the exponents of the variables, then the basis vector's number */
} given_relations;

/* The degree of a relation with terms. */
int relation_degree(const tower *stack, const flat_poly *relation);

void given_init(given_relations *given, const tower *stack, const flat_system *relations,
                int degree);
void given_clear(given_relations *given);

/* Each adds to `out`. */
void relations_add_given(f4_block *out, tower *stack, given_relations *given);
void relations_add_commutators(f4_block *out, tower *stack);

/* Whether some commutator may fail to vanish on the top floor. */
bool relations_have_commutators(const tower *stack);

#endif
