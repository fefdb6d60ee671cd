/* Results as text, as LaTeX and as JSON. Each function adds lines to a page. */
#ifndef SEGRECALC_UI_RENDER_H
#define SEGRECALC_UI_RENDER_H

#include "page.h"
#include "segrecalc/session/session.h"

/* The answer to a query. A table is left to render_table_news. */
void render_query(page *p, const result *answer);
/* A value, or the echo of its naming. */
void render_value(page *p, const result *answer);
/* "number", "class" */
const char *render_kind_of_value(const quantity *q);
void render_account(page *p, const account *a);
/* "proved", "probable" or "numerical" */
const char *render_certainty(const account *a);
/* "numerical: 24 paths tracked, tolerance 1e-08" */
const char *render_numerical_mark(page *p, long paths, double tolerance);
#define RENDER_CERTIFIED "certified: each count of points is a proved lower bound"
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
void render_latex_table(page *p, const residual_table *rows);
/* For a tabular: each is text, with its mathematics between dollars. */
const char *render_latex_cell(page *p, const char *value);
const char *render_latex_heading(page *p, const result *answer);

/* False, with nothing added, for a result that is only text. */
bool render_json(page *p, const result *answer);
/* Replaces the page's lines by one object that has them under "text". */
void render_json_text(page *p);
void render_json_acknowledgement(page *p);
/* Adds the line, the statement and the variables of loops to the last object. */
void render_json_place(page *p, const session_place *place);
void render_json_error(page *p, const located_error *error);

/* With no file, as at the prompt, the place is left to the caret. */
void render_error(page *p, const located_error *error);
void render_warning(page *p, const located_error *warning);

#endif
