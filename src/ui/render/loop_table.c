#include "loop_table.h"

#include "answer.h"
#include "render.h"
#include "segrecalc/base/memory.h"

#include <string.h>

/* Later rows are not known yet, so columns start with room to spare. */
enum { NUMBER_WIDTH = 8, GAP = 3 };

static void row_clear(table_row *row)
{
    page_clear(&row->texts);
    memory_free(row->cells);
    *row = (table_row){0};
}

static void row_add(table_row *row, table_cell cell)
{
    row->cells = memory_reserve(row->cells, &row->capacity, row->count + 1, sizeof(table_cell));
    cell.heading = page_format(&row->texts, "%s", cell.heading);
    cell.text = page_format(&row->texts, "%s", cell.text);
    row->cells[row->count++] = cell;
}

static void add_variables(loop_table *t, page *p, const loop_pass *pass)
{
    if (pass->outer != NULL) {
        add_variables(t, p, pass->outer);
    }
    const char *name = page_printable(p, pass->name);
    const char *value = page_printable(p, pass->value);
    row_add(&t->row, (table_cell){t->latex ? render_latex_cell(p, name) : name,
                                  t->latex ? render_latex_cell(p, value) : value, (int)pass->width,
                                  pass->is_integer});
    t->row.variables++;
}

static bool have_same_headings(const table_row *a, const table_row *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        same = strcmp(a->cells[i].heading, b->cells[i].heading) == 0;
    }
    return same;
}

static const char *aligned(page *p, const loop_table *t, bool headings)
{
    text_list texts = {0};
    for (size_t i = 0; i < t->row.count; i++) {
        const table_cell *column = &t->columns.cells[i];
        const char *text = headings ? column->heading : t->row.cells[i].text;
        const bool last = i + 1 == t->row.count;
        const int width = column->is_number ? column->width : last ? 0 : -column->width;
        text_list_add(&texts, t->latex ? text : page_pad(p, text, width));
    }
    return page_join(p, &texts, t->latex ? " & " : page_repeat(p, " ", GAP));
}

static void add_heading(const loop_table *t, page *p)
{
    if (!t->latex) {
        page_line(p, BOLD "%s", aligned(p, t, true));
        return;
    }
    text_list alignments = {0};
    for (size_t i = 0; i < t->columns.count; i++) {
        text_list_add(&alignments, i == t->columns.variables ? "|" : "");
        text_list_add(&alignments, t->columns.cells[i].is_number ? "r" : "l");
    }
    page_line(p, "\\begin{tabular}{%s}", page_join(p, &alignments, ""));
    page_line(p, "  %s \\\\ \\hline", aligned(p, t, true));
}

static void add_closing(loop_table *t, page *p)
{
    if (t->columns.count > 0 && t->latex) {
        page_line(p, "\\end{tabular}");
    }
    if (t->columns.count > 0 && t->numerical) {
        page_line(p, t->latex ? "%% * numerical" : FAINT "* numerical");
    }
    row_clear(&t->columns);
}

/* Returns whether a column had to grow, so that the rows above no longer line up. */
static bool fit_columns(loop_table *t)
{
    bool grown = false;
    for (size_t i = 0; i < t->row.count; i++) {
        table_cell *column = &t->columns.cells[i];
        const int needed = text_width(t->row.cells[i].text);
        if (needed > column->width) {
            grown |= column->is_number || i + 1 < t->row.count;
            column->width = 2 * needed;
        }
        column->width = FLINT_MAX(column->width, text_width(column->heading));
    }
    return grown && !t->latex;
}

void loop_table_end_row(loop_table *t, page *p)
{
    if (t->row.count == 0) {
        return;
    }
    p->width = PAGE_UNBOUNDED;
    const bool fresh = !have_same_headings(&t->columns, &t->row);
    if (fresh) {
        add_closing(t, p);
        for (size_t i = 0; i < t->row.count; i++) {
            row_add(&t->columns, t->row.cells[i]);
        }
        t->columns.variables = t->row.variables;
    }
    if (fit_columns(t) || fresh) {
        add_heading(t, p);
    }
    page_line(p, t->latex ? "  %s \\\\" : "%s", aligned(p, t, false));
    row_clear(&t->row);
}

void loop_table_close(loop_table *t, page *p)
{
    loop_table_end_row(t, p);
    add_closing(t, p);
    t->numerical = false;
}

/* False if the result is no value, or takes several lines. */
static bool find_cell(table_cell *cell, page *p, const result *answer, bool latex)
{
    const bool asked = answer->kind == RESULT_ANSWER;
    if (!asked && answer->kind != RESULT_VALUE) {
        return false;
    }
    cell->text =
        asked ? answer_value(p, answer->found) : page_own(p, quantity_text(answer->quantity));
    if (strchr(cell->text, '\n') != NULL) {
        return false;
    }
    cell->heading = asked ? answer_label(p, answer) : page_printable(p, answer->subject);
    cell->is_number =
        asked ? answer->found->kind == ANSWER_INTEGER : answer->quantity->kind == QUANTITY_NUMBER;
    cell->width = cell->is_number ? NUMBER_WIDTH : 0;
    if (latex) {
        cell->heading = render_latex_heading(p, answer);
        const char *own = asked ? answer->found->latex.bytes : NULL;
        cell->text = own != NULL ? page_format(p, "$%s$", own) : render_latex_cell(p, cell->text);
    }
    cell->heading =
        page_format(p, "%s%s", cell->heading, answer->assumed_smooth ? " if smooth" : "");
    cell->text = page_format(p, "%s%s", cell->text, answer->numeric ? " *" : "");
    return true;
}

bool loop_table_add(loop_table *t, page *p, const result *answer, const loop_pass *pass, bool latex)
{
    table_cell cell;
    const bool fits = find_cell(&cell, p, answer, latex);
    if (!fits || latex != t->latex) {
        loop_table_close(t, p);
        t->latex = latex;
    }
    if (!fits) {
        return false;
    }
    if (t->row.variables != (size_t)pass->depth) {
        loop_table_end_row(t, p);
        add_variables(t, p, pass);
    }
    row_add(&t->row, cell);
    t->numerical |= answer->numeric;
    return true;
}

const char *loop_pass_text(page *p, const loop_pass *pass)
{
    const char *own = page_printable(p, page_format(p, "%s = %s", pass->name, pass->value));
    return pass->outer == NULL ? own
                               : page_format(p, "%s, %s", loop_pass_text(p, pass->outer), own);
}
