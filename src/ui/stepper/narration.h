/* What has happened geometrically, in plain sentences. */
#ifndef SEGRECALC_UI_NARRATION_H
#define SEGRECALC_UI_NARRATION_H

#include "../render/page.h"
#include "segrecalc/session/session.h"

/* What to call the scheme in a sentence: its name, or Z for an expression and for I. */
const char *narration_name(page *p, const residual_table *table);

void narration_opening(page *p, const residual_table *table);
void narration_row(page *p, const residual_table *table, int row);
/* Whether the top Chern-Fulton degree is the Euler characteristic, which is NULL if unknown. */
void narration_closing(page *p, const residual_table *table, const closing_facts *facts,
                       const fmpz *euler);

#endif
