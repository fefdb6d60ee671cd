#include "slides.h"
#include "segrecalc/ring/toric.h"

#include "../render/identity.h"
#include "../render/notation.h"
#include "../render/render.h"
#include "narration.h"

#include <string.h>

enum {
    COLUMN_D,
    COLUMN_BEZOUT,
    COLUMN_RESIDUAL,
    COLUMN_SEGRE,
    COLUMN_TO_Z,
    COLUMN_STAYED,
    COLUMNS
};
enum { GAP = 3, NARROWEST_COLUMN = 7 };

static const char *short_ideal(page *p, const residual_table *table)
{
    text_list generators = {0};
    for (size_t i = 0, size = 0; i < table->ideal->count && size < (size_t)p->width; i++) {
        text_list_add(&generators, notation_polynomial(p, table->ideal, i));
        size += strlen(generators.items[i]) + 2;
    }
    return page_format(p, "V(%s)", generators.count == 0 ? "0" : page_join(p, &generators, ", "));
}

void slides_heading(page *p, const residual_table *table)
{
    const char *line = page_format(p, BOLD "%s" PLAIN " = %s in %s", narration_name(p, table),
                                   short_ideal(p, table), notation_ring(p, table->ideal->ring));
    page_line(p, "%s", page_elide(p, line, p->width));
    page_line(p,
              "ambient %s, " BOLD "k = %d" PLAIN "    dimension " BOLD "n = %d" PLAIN
              "    forms of degree " BOLD "m = %s",
              notation_space(p, table->ideal->ring), table->ambient_dimension, table->dimension,
              notation_form_degree(p, table));
}

/* The rows on show, and whether the texts are the brief ones that a narrow page needs. */
typedef struct {
    const residual_table *table;
    int first, end, filled, columns;
    bool brief;
    int widths[COLUMNS];
} grid;

static const char *title_cell(page *p, const grid *g, int column)
{
    const char *to_z = page_format(p, "paths to %s", narration_name(p, g->table));
    const char *const titles[COLUMNS][2] = {
        {"d", "d"},
        {"m^d", "m^d"},
        {notation_residual(p, g->table, "d"), "R_d"},
        {notation_in_product(g->table) ? "Segre class" : "Segre degree", "Segre"},
        {to_z, to_z + strlen("paths ")},
        {"stayed", "stay"},
    };
    return titles[column][g->brief];
}

/* Row -1 has the titles. */
static const char *cell(page *p, const grid *g, int row, int column)
{
    if (row < 0) {
        return title_cell(p, g, column);
    }
    if (column == COLUMN_D) {
        return page_format(p, "%d", notation_row_d(g->table, row));
    }
    if (row >= g->filled) {
        return ".";
    }
    const recursion_step *step = &g->table->steps[row];
    switch (column) {
    case COLUMN_BEZOUT:
        return notation_amount(p, &step->bezout, step->d);
    case COLUMN_RESIDUAL:
        return notation_amount(p, &step->residual, step->d);
    case COLUMN_SEGRE:
        return page_format(p, "%s%s", g->brief ? "" : page_format(p, "s_%d = ", row),
                           notation_amount(p, &step->segre, step->d));
    default:
        return page_format(p, "%ld",
                           column == COLUMN_TO_Z ? step->paths_on_scheme : step->paths_staying);
    }
}

/* Returns by how much the table is wider than the page. */
static int measure_columns(page *p, grid *g)
{
    int excess = -p->width;
    for (int column = 0; column < g->columns; column++) {
        g->widths[column] = text_width(title_cell(p, g, column));
        for (int row = g->first; row < g->end; row++) {
            g->widths[column] = FLINT_MAX(g->widths[column], text_width(cell(p, g, row, column)));
        }
        excess += g->widths[column] + GAP;
    }
    return excess;
}

/* As a last resort takes from the widest column. A number that is cut shows in full below. */
static void fit_columns(page *p, grid *g)
{
    g->brief = measure_columns(p, g) > 0;
    for (int excess = measure_columns(p, g); excess > 0; excess--) {
        int *widest = g->widths;
        for (int i = 1; i < g->columns; i++) {
            widest = g->widths[i] > *widest ? &g->widths[i] : widest;
        }
        if (*widest <= NARROWEST_COLUMN) {
            return;
        }
        --*widest;
    }
}

static void add_table_line(page *p, const grid *g, int row, const char *start)
{
    text_list cells = {0};
    for (int column = 0; column < g->columns; column++) {
        const int width = g->widths[column];
        const char *text = page_elide(p, cell(p, g, row, column), width);
        text_list_add(&cells,
                      page_pad(p, text, column == COLUMN_SEGRE && !g->brief ? -width : width));
    }
    const char *line = page_format(p, "%s%s", start, page_join(p, &cells, "   "));
    text_list_add(&p->lines, page_elide(p, line, p->width));
}

void slides_table(page *p, const residual_table *table, int filled, bool marked, int most)
{
    if (table->dimension < 0) {
        return;
    }
    grid g = {.table = table,
              .first = FLINT_MAX(0, filled - most),
              .filled = filled,
              .columns = table->numeric ? COLUMNS : COLUMN_TO_Z};
    g.end = FLINT_MIN(table->dimension + 1, g.first + most);
    fit_columns(p, &g);
    page_blank(p);
    add_table_line(p, &g, -1, FAINT "  ");
    for (int row = g.first; row < g.end; row++) {
        const bool current = marked && row == filled - 1;
        add_table_line(p, &g, row, current ? BOLD "> " : row < filled ? "  " : FAINT "  ");
    }
}

void slides_segre_class(page *p, const residual_table *table, int rows)
{
    page_entry(p, page_format(p, "s(%s) = ", narration_name(p, table)),
               page_format(p, BOLD "%s" PLAIN "%s",
                           rows == 0 ? "0" : notation_segre_so_far(p, table, rows),
                           rows <= table->dimension ? " + ..." : ""));
}

void slides_row(page *p, const residual_table *table, int row, bool utf8)
{
    identity_write(p, table, row, utf8);
    page_blank(p);
    slides_segre_class(p, table, row + 1);
    page_blank(p);
    narration_row(p, table, row);
    if (table->numeric) {
        const recursion_step *step = &table->steps[row];
        page_line(p, "%s went to %s and %ld stayed.",
                  notation_count(p, step->paths_on_scheme, "path"), narration_name(p, table),
                  step->paths_staying);
        page_line(p, FAINT "%s, confirmation included",
                  render_numerical_mark(p, step->paths, step->tolerance));
    }
}

static void add_chern_degree(page *p, const residual_table *table, const chow_class *chern, int i)
{
    text_list terms = {0};
    for (int j = 0; j <= i; j++) {
        const recursion_step *step = &table->steps[j];
        const char *scale = notation_binomial_times(p, table->ambient_dimension + 1, i - j);
        const char *segre = notation_factor(p, notation_amount(p, &step->segre, step->d));
        text_list_add(&terms, page_format(p, "%s%s", scale, j == 0 && i == 0 ? "s_0" : segre));
    }
    page_entry(p, page_format(p, "  c_%d = ", i),
               page_format(p, "%s = " BOLD "%s", page_join(p, &terms, " + "),
                           notation_amount(p, chern, table->steps[i].d)));
}

static const char *tangent_class(page *p, const chow_class *model)
{
    text_list factors = {0};
    for (int ray = 0; model->toric != NULL && ray < model->toric->variables; ray++) {
        text_list_add(&factors, page_format(p, "(1 + D%d)", ray));
    }
    for (int b = 0; model->toric == NULL && b < model->factors; b++) {
        const char *h = model->factors == 1 ? "H" : page_format(p, "H%d", b + 1);
        text_list_add(&factors, page_format(p, "(1 + %s)^%d", h, model->dimensions[b] + 1));
    }
    return page_join(p, &factors, "*");
}

void slides_closing(page *p, const residual_table *table, const closing_facts *facts,
                    const fmpz *euler)
{
    const char *z = narration_name(p, table);
    const char *product = page_format(p, "%s*s(%s)", tangent_class(p, &facts->chern), z);
    if (notation_in_product(table)) {
        page_line(p, "The Chern-Fulton class is %s:", product);
        page_entry(p, page_format(p, "  s(%s) = ", z), notation_class(p, &facts->segre));
    } else {
        page_line(p, "The Chern-Fulton class is %s, so c_i = sum of C(%d, i-p)*s_p:", product,
                  table->ambient_dimension + 1);
        for (int i = 0; i <= table->dimension; i++) {
            add_chern_degree(p, table, &facts->chern, i);
        }
        page_blank(p);
    }
    page_entry(p, page_format(p, "c_F(%s) = ", z),
               page_format(p, BOLD "%s", notation_class(p, &facts->chern)));
    page_blank(p);
    narration_closing(p, table, facts, euler);
}

void slides_generators(page *p, const residual_table *table)
{
    page_line(p, "The ideal of %s in %s is generated by", narration_name(p, table),
              notation_ring(p, table->ideal->ring));
    render_generators(p, table->ideal);
}
