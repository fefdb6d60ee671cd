/* Gaussian elimination on a Macaulay matrix. */
#ifndef SEGRECALC_F4_ELIMINATE_H
#define SEGRECALC_F4_ELIMINATE_H

#include "matrix.h"

/* A reduced echelon form. Each tail has the start of `columns`, which are the free columns that
 * lead no row; its support has a bit for each entry that is not zero. */
typedef struct {
    size_t rank, width;
    uint32_t *columns;
    f4_line *rows; /* monic, by falling leads */
    uint64_t *supports;
    size_t support_words; /* for each row */
} f4_echelon;

/* Of the rows modulo the pivots. False if the fuel runs out, and then there are no rows. */
bool eliminate_echelon(f4_echelon *out, const f4_matrix *matrix, const f4_options *how,
                       uint64_t seed);
/* Leaves the rows' coefficients to the caller. */
void echelon_clear(f4_echelon *echelon);

/* Appends each row modulo the pivots, or its tail alone, to a polynomial, by falling terms. */
void eliminate_remainders(flat_poly *const *out, const f4_matrix *matrix, bool with_leads,
                          const f4_options *how);

/* What that costs, in fuel. */
double eliminate_remainders_work(const f4_matrix *matrix);

/* Takes work from the fuel, if there is any, and from the budgets. False once one has run out. */
bool fuel_spend(const f4_options *how, double work);

#endif
