/* The table of `show residual`, written a row at a time. */
#include "render.h"

#include "notation.h"

#include <string.h>

/* Rows are written before later ones are known, but no number in these columns exceeds m^k. */
static int column_width(page *p, const residual_table *table, const char *title)
{
    fmpz_t bound;
    fmpz_init_set_si(bound, table->degrees[0]);
    fmpz_pow_ui(bound, bound, (ulong)table->ambient_dimension);
    const int digits = text_width(notation_integer(p, bound));
    fmpz_clear(bound);
    return digits > text_width(title) ? digits : text_width(title);
}

static const char *columns(page *p, const residual_table *table, const char *d, const char *bezout,
                           const char *residual)
{
    return page_format(p, "%3s   %*s   %*s   ", d, column_width(p, table, "m^d"), bezout,
                       column_width(p, table, "deg R_d"), residual);
}

static bool fits_in_columns(page *p, const residual_table *table)
{
    return !notation_in_product(table) && text_width(columns(p, table, "", "", "")) <= p->width / 2;
}

static void add_heading(page *p, const residual_table *table)
{
    const char *z = notation_scheme(p, table->subject);
    const char *space = notation_space(p, table->ideal->ring);
    if (table->dimension < 0) {
        page_line(p, "%s is empty in %s: the recursion has no rows.", z, space);
        return;
    }
    page_line(p, "%s has dimension %d in %s and is cut out in degree m = %s.", z, table->dimension,
              space, notation_form_degree(p, table));
    if (fits_in_columns(p, table)) {
        page_line(p, "%sSegre degree", columns(p, table, "d", "m^d", "deg R_d"));
    }
}

static void add_row(page *p, const residual_table *table, int row)
{
    const recursion_step *step = &table->steps[row];
    const char *d = page_format(p, "%d", step->d);
    const char *bezout = notation_amount(p, &step->bezout, step->d);
    const char *residual = notation_amount(p, &step->residual, step->d);
    const char *formula = notation_formula(p, table, row);
    const char *answer = strrchr(formula, '=') + 2;
    formula = page_format(p, "%.*s" BOLD "%s", (int)(answer - formula), formula, answer);
    if (fits_in_columns(p, table)) {
        page_entry(p, columns(p, table, d, bezout, residual), formula);
        return;
    }
    page_line(p, "  d = %s", d);
    page_line(p, "    m^%s = %s", d, bezout);
    page_line(p, "    %s = %s", notation_residual(p, table, d), residual);
    page_line(p, "    %s", formula);
}

void render_table_remarks(page *p, const residual_table *table, const char *start)
{
    bool derived = false;
    bool certified = true;
    long paths = 0;
    double tolerance = 0;
    for (int i = 0; i < table->known; i++) {
        derived |= table->steps[i].derived;
        certified &= table->steps[i].certified == table->steps[i].paths_staying;
        paths += table->steps[i].paths;
        tolerance = table->steps[i].tolerance > tolerance ? table->steps[i].tolerance : tolerance;
    }
    if (derived) {
        page_line(p, "%sresidual degrees derived from the Segre degrees (see help route)", start);
    }
    if (table->numeric) {
        page_line(p, "%s%s", start, render_numerical_mark(p, paths, tolerance));
    }
    if (certified && paths > 0) {
        page_line(p, "%s" RENDER_CERTIFIED, start);
    }
}

void render_table_news(page *p, const residual_table *table)
{
    if (table->known == 0) {
        add_heading(p, table);
    } else {
        add_row(p, table, table->known - 1);
    }
    if (table->known == table->dimension + 1) {
        render_table_remarks(p, table, "  " FAINT);
    }
}

void render_table(page *p, const residual_table *table)
{
    residual_table part = *table;
    for (part.known = 0; part.known <= table->known; part.known++) {
        render_table_news(p, &part);
    }
}
