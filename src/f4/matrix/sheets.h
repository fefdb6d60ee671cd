/* Putting the new rows of a round on sheets. */
#ifndef SEGRECALC_F4_SHEETS_H
#define SEGRECALC_F4_SHEETS_H

#include "eliminate.h"

/* Stores the rows as the basis's newest polynomials, by rising leads. Takes over the coefficients.
 */
void sheets_store(f4_basis *basis, const f4_matrix *matrix, const f4_echelon *echelon);

#endif
