/* Random relations on the top piece of a module, one in each lane. */
#ifndef SEGRECALC_F4_RELATIONS_H
#define SEGRECALC_F4_RELATIONS_H

#include "graded_piece.h"

/* The given relations of one degree, as rows over their monomials in lexicographic order. */
typedef struct {
    f4_row *rows;
    size_t row_count;
    size_t monomial_count, width;
    exponent *monomials; /* the exponents of the variables, then the basis vector's number */
} given_relations;

/* The degree of a relation with terms. */
int relation_degree(const graded_module *module, const flat_poly *relation);

void given_init(given_relations *given, const graded_module *module, const flat_system *relations,
                int degree);
void given_clear(given_relations *given);

/* Each adds to `out`. */
void relations_add_given(f4_block *out, graded_module *module, given_relations *given);
void relations_add_commutators(f4_block *out, graded_module *module);

/* Whether some commutator may fail to vanish on the top piece. */
bool relations_have_commutators(const graded_module *module);

#endif
