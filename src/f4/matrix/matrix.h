/* The Macaulay matrix of one round.
 *
 *              free      reducible
 *              columns   columns
 *            +---------+-----------+
 *   pivots   | * * * * | * * * * 1 |   one multiple of a reducer for each reducible column
 *            | * * * * | * * 1     |
 *            +---------+-----------+
 *   rows     | * * * * | * * * * * |   what is to be reduced
 *            +---------+-----------+
 *
 * Monomials rise within each group of columns. A spare column after them takes the zeros of a
 * sheet whose monomials the matrix lacks.
 */
#ifndef SEGRECALC_F4_MATRIX_H
#define SEGRECALC_F4_MATRIX_H

#include "closure.h"
#include "sweep.h"

typedef struct {
    const f4_closure *closure;
    size_t columns, free, row_count;
    monomial_id *column_monomials; /* in the closure's table */
    f4_line *pivots;               /* by falling leads */
    f4_line *rows;
    size_t slots; /* for the pivots' bundles */
    size_t row_entries;
} f4_matrix;

/* Turns the closure's products into columns, and borrows them. Rows that are to be combined are
 * gathered into bundles; others keep their order. */
void matrix_init(f4_matrix *matrix, f4_closure *closure, bool combined);
void matrix_clear(f4_matrix *matrix);

static inline const exponent *matrix_exponents(const f4_matrix *matrix, size_t column)
{
    return monomial_exponents(&matrix->closure->table, matrix->column_monomials[column]);
}

#endif
