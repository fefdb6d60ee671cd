/* The answers of a loop as a table that grows a row at a time: a column for each variable and for
 * each answer of a pass. */
#ifndef SEGRECALC_UI_LOOP_TABLE_H
#define SEGRECALC_UI_LOOP_TABLE_H

#include "page.h"
#include "segrecalc/session/session.h"

typedef struct {
    const char *heading, *text;
    int width;
    bool is_number;
} table_cell;

typedef struct {
    page texts;
    table_cell *cells;
    size_t count, capacity;
    size_t variables; /* how many of the cells are theirs */
} table_row;

/* Start from all zeros. */
typedef struct {
    table_row columns; /* of the table that is open */
    table_row row;     /* not yet written */
    bool latex, numerical;
} loop_table;

/* Each adds to the page what is ready to be written. The first is false, with the table closed, for
 * a result that does not fit in a cell. */
bool loop_table_add(loop_table *t, page *p, const result *answer, const loop_pass *pass,
                    bool latex);
void loop_table_end_row(loop_table *t, page *p);
/* Also releases its memory. */
void loop_table_close(loop_table *t, page *p);

/* "m = 1, n = 2" */
const char *loop_pass_text(page *p, const loop_pass *pass);

#endif
