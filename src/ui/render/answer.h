/* The two sides of the equation that answers a query. Every string lasts as long as the page. */
#ifndef SEGRECALC_UI_ANSWER_H
#define SEGRECALC_UI_ANSWER_H

#include "page.h"
#include "segrecalc/session/result.h"

enum { ANSWER_OPERANDS = 4 };

/* Fills in a pattern such as query_entry has. A name is NULL if there is no such operand. */
const char *answer_fill(page *p, const char *pattern, const char *const schemes[ANSWER_OPERANDS],
                        const char *const ideals[ANSWER_OPERANDS]);
/* "chi(N minus V(z))" */
const char *answer_label(page *p, const result *answer);
const char *answer_value(page *p, const query_answer *found);
/* "2, -3"; NULL if the answer has no degrees. */
const char *answer_degrees(page *p, const result *answer);

#endif
