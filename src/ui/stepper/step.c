#include "step.h"

#include "../render/notation.h"
#include "../render/render.h"
#include "../terminal.h"
#include "lecture.h"
#include "narration.h"
#include "screen.h"
#include "slides.h"

static void leave_table_behind(const console *c, const residual_table *table)
{
    page p = console_page();
    if (session_settings(c->session)->format == FORMAT_LATEX) {
        render_latex_table(&p, table);
    } else {
        render_table(&p, table);
        if (table->known == table->dimension + 1) {
            slides_segre_class(&p, table, table->known);
        }
    }
    console_write(c, &p);
}

static void add_divider(page *p, const char *title)
{
    page_blank(p);
    page_line(p, BOLD "--- %s ---", title);
}

static bool write_steps(const console *c, stepper *steps, fault *why)
{
    const residual_table *table = stepper_table(steps);
    page p = console_page();
    p.width = FLINT_MIN(p.width, PAGE_PROSE_WIDTH);
    slides_heading(&p, table);
    page_blank(&p);
    narration_opening(&p, table);
    console_write(c, &p);
    for (int row = 0; row <= table->dimension; row++) {
        if (row >= table->known && !stepper_advance(steps, why)) {
            return false;
        }
        add_divider(&p, page_format(&p, "d = %d", notation_row_d(table, row)));
        slides_row(&p, table, row, terminal_is_utf8());
        console_write(c, &p);
    }
    const closing_facts *facts = stepper_closing(steps, why);
    if (facts == NULL) {
        return false;
    }
    add_divider(&p, "from Segre to Chern");
    slides_closing(&p, table, facts, NULL);
    page_blank(&p);
    render_table(&p, table);
    console_write(c, &p);
    return true;
}

static bool write_latex(const console *c, stepper *steps, fault *why)
{
    const residual_table *table = stepper_table(steps);
    while (table->known <= table->dimension) {
        if (!stepper_advance(steps, why)) {
            return false;
        }
    }
    leave_table_behind(c, table);
    return true;
}

bool step_through(console *c, stepper *steps, fault *why)
{
    if (c->interactive && screen_open()) {
        lecture_run(steps, &c->listener);
        screen_close();
        leave_table_behind(c, stepper_table(steps));
        return true;
    }
    const bool latex = session_settings(c->session)->format == FORMAT_LATEX;
    return latex ? write_latex(c, steps, why) : write_steps(c, steps, why);
}
