/* Results as text, as LaTeX and as JSON. Each function adds lines to a page. */
#ifndef SEGRECALC_UI_RENDER_H
#define SEGRECALC_UI_RENDER_H

#include "page.h"
#include "segrecalc/session/result.h"
#include "segrecalc/session/settings.h"

/* The answer to a query. A table is left to render_table_news. */
void render_query(page *p, const result *answer);
/* "numerical: 24 paths tracked, tolerance 1e-08" */
const char *render_numerical_mark(page *p, long paths, double tolerance);
/* One a line. */
void render_generators(page *p, const ideal *list);
void render_residual_view(page *p, const residual_view *view, const char *subject);

/* What `show residual` writes when the table has grown to its present rows: first the heading,
 * then one row each time, and the closing remarks with the last. */
void render_table_news(page *p, const residual_table *table);
/* All that it writes up to the present rows. */
void render_table(page *p, const residual_table *table);
/* Whether the rows were derived or numerical, each remark on a line with this start. */
void render_table_remarks(page *p, const residual_table *table, const char *start);

/* What `show`, `list` and `set` give, and the echo of a statement that changes the session. */
void render_session(page *p, const result *answer, const settings *all);

/* False, with nothing added, for a result that has no form in LaTeX. */
bool render_latex(page *p, const result *answer);
void render_latex_table(page *p, const residual_table *table);

/* False, with nothing added, for a result that is only text. */
bool render_json(page *p, const result *answer);
/* Replaces the page's lines by one object that has them under "text". */
void render_json_text(page *p);
void render_json_error(page *p, const located_error *error);

/* With no file, as at the prompt, the place is left to the caret. */
void render_error(page *p, const located_error *error);
void render_warning(page *p, const located_error *warning);

#endif
