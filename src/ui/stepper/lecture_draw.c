/* The screen has a title, a top with the ideal and the table, a body, and a line of hints. */
#include "lecture.h"

#include "../render/notation.h"
#include "../render/render.h"
#include "../terminal.h"
#include "narration.h"
#include "screen.h"
#include "slides.h"

enum { HEADING_LINES = 5, FEWEST_TABLE_ROWS = 2, FEWEST_PANE_LINES = 6 };

static void add_keys(page *p)
{
    static const char *const keys[][2] = {
        {"right, space", "the next step, computed when it is reached"},
        {"left", "the step before; Home goes to the start"},
        {"i", "show or hide the forms f_i and the ideal of the residual"},
        {"n", "draw new general forms: the ideals change, the degrees stay"},
        {"e", "on the last screen, compute the Euler characteristic"},
        {"up, down", "scroll; PgUp and PgDn scroll a pane, and otherwise step"},
        {"Ctrl-C", "stop a computation"},
        {"q", "leave; the table stays on the terminal"},
    };
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        page_entry(p, page_format(p, "  " BOLD "%-14s" PLAIN, keys[i][0]), keys[i][1]);
    }
}

static void add_pane(page *p, const lecture *talk)
{
    if (lecture_row(talk) < 0) {
        slides_generators(p, talk->table);
    } else if (talk->view != NULL) {
        render_residual_view(p, talk->view, talk->table->subject);
    }
}

static void add_closing(page *p, const lecture *talk)
{
    slides_closing(p, talk->table, talk->closing, talk->has_euler ? talk->euler : NULL);
    if (talk->closing->verdict != CLOSING_SMOOTH && !talk->has_euler) {
        page_line(p, "Press " BOLD "e" PLAIN " to compute the Euler characteristic.");
    }
}

static void add_body(page *p, const lecture *talk)
{
    if (talk->trouble.kind != FAULT_NONE && talk->progress == NULL) {
        page_prose(p, RED "%s", page_printable(p, talk->trouble.message));
        page_blank(p);
    }
    if (talk->pane == PANE_KEYS) {
        add_keys(p);
    } else if (talk->pane == PANE_IDEALS) {
        add_pane(p, talk);
    } else if (talk->slide == 0) {
        narration_opening(p, talk->table);
    } else if (lecture_row(talk) >= 0) {
        slides_row(p, talk->table, lecture_row(talk), terminal_is_utf8());
    } else {
        add_closing(p, talk);
    }
}

/* The table gives up rows to the body. */
static void add_top(page *p, const lecture *talk, int spare_lines)
{
    const bool on_row = lecture_row(talk) >= 0;
    const int filled = talk->slide - (talk->slide == lecture_last_slide(talk));
    slides_heading(p, talk->table);
    slides_table(p, talk->table, filled, on_row,
                 FLINT_MAX(spare_lines - HEADING_LINES, FEWEST_TABLE_ROWS));
    if (talk->pane == PANE_IDEALS && on_row) {
        const char *rule = terminal_is_utf8() ? "\u2500" : "-";
        const char *title = page_format(p, "%s general forms, draw %u ", rule, talk->draw + 1);
        page_line(p, FAINT "%s%s", title, page_repeat(p, rule, p->width - text_width(title)));
    } else {
        page_blank(p);
    }
}

static void draw_title(page *p, const lecture *talk)
{
    const int row = lecture_row(talk);
    const char *place = talk->slide == 0 ? "the setting" : "from Segre to Chern";
    if (row >= 0) {
        place = page_format(p, "d = %d, row %d of %d", notation_row_d(talk->table, row), row + 1,
                            talk->table->dimension + 1);
    }
    const char *subject = page_format(p, "step %s", page_printable(p, talk->table->subject));
    screen_put_band(0, page_elide(p, subject, FLINT_MAX(p->width / 2, 8)), place);
}

static void draw_hints(page *p, const lecture *talk, bool more_above, bool more_below)
{
    const char *more = more_below ? "more: down" : more_above ? "more: up" : "";
    const char *hints = "space next   left back   i ideals   n new forms   ? keys   q quit";
    if (talk->progress != NULL) {
        hints = talk->progress;
    } else if (talk->pane == PANE_KEYS) {
        hints = "any key returns";
    } else if (text_width(hints) + text_width(more) + 1 > p->width) {
        hints = "? keys  q quit";
    }
    screen_put_band(screen_rows() - 1, hints, more);
}

void lecture_draw(lecture *talk)
{
    const int room = FLINT_MAX(screen_rows() - 2, 1);
    page top;
    page body;
    page_init(&top, FLINT_MAX(screen_columns() - 2, 4));
    page_init(&body, top.width);
    add_body(&body, talk);
    const int wanted = (int)body.lines.count;
    add_top(&top, talk,
            room - (talk->pane == PANE_IDEALS ? FLINT_MIN(wanted, room * 3 / 5) : wanted));

    /* Above a pane the top stays put, if there is room; otherwise it scrolls with the body. */
    const int top_count = (int)top.lines.count;
    const int pinned =
        talk->pane != PANE_NONE && room - top_count >= FEWEST_PANE_LINES ? top_count : 0;
    const int skipped = talk->pane != PANE_NONE && pinned == 0 ? top_count : 0;
    const int total = top_count + wanted - skipped;
    talk->scroll = FLINT_MAX(0, FLINT_MIN(talk->scroll, total - room));

    screen_erase();
    draw_title(&top, talk);
    for (int row = 0; row < room && row < total; row++) {
        const int line = row < pinned ? row : row + skipped + talk->scroll;
        screen_put(row + 1,
                   line < top_count ? top.lines.items[line] : body.lines.items[line - top_count]);
    }
    draw_hints(&top, talk, talk->scroll > 0, talk->scroll + room < total);
    screen_show();
    page_clear(&top);
    page_clear(&body);
}
