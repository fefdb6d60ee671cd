/* The contents of the stepper, which its screen and its text form share. */
#ifndef SEGRECALC_UI_SLIDES_H
#define SEGRECALC_UI_SLIDES_H

#include "../render/page.h"
#include "segrecalc/session/session.h"

/* The ideal, k, n and m. */
void slides_heading(page *p, const residual_table *table);
/* The table with its first `filled` rows filled in. Of a longer one, `most` rows are shown, near
 * the last one filled, which is marked if `marked`. */
void slides_table(page *p, const residual_table *table, int filled, bool marked, int most);
/* The identity, the Segre class so far, and what has happened. */
void slides_row(page *p, const residual_table *table, int row, bool utf8);
/* From the Segre degrees to the Chern-Fulton degrees. `euler` is NULL if unknown. */
void slides_closing(page *p, const residual_table *table, const closing_facts *facts,
                    const fmpz *euler);
/* "s(D) = 2*H + ...", from the first rows. */
void slides_segre_class(page *p, const residual_table *table, int rows);
void slides_generators(page *p, const residual_table *table);

#endif
