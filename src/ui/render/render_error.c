/* An error with its place: the message, the line of source, and a caret. */
#include "render.h"

#include <string.h>

enum { MARGIN = 2, ELLIPSIS = 3 };

static const char *piece(page *p, const char *text, size_t size)
{
    return page_printable(p, page_format(p, "%.*s", (int)size, text));
}

/* Keeps the end of a text that is too wide. */
static const char *elide_start(page *p, const char *text, int width)
{
    int excess = text_width(text) - width;
    if (excess <= 0) {
        return text;
    }
    for (excess += ELLIPSIS; excess > 0 && *text != '\0'; excess--) {
        text += text_character_size(text);
    }
    return page_format(p, "...%s", text);
}

/* The caret is only under its place if the terminal does not fold the line. */
static void add_source(page *p, const located_error *error)
{
    const size_t length = strlen(error->source);
    const size_t caret = error->caret < length ? error->caret : length;
    const int room = p->width - MARGIN - 1;
    const char *rest = page_printable(p, error->source + caret);
    const int rest_width = text_width(rest) < room / 3 ? text_width(rest) : room / 3;
    const char *before = elide_start(p, piece(p, error->source, caret), room - rest_width);
    const int column = text_width(before);
    int marked = text_width(piece(p, error->source + caret, error->caret_length));
    marked = marked < room - column ? marked : room - column;

    text_list_add(&p->lines, page_format(p, "%*s%s%s", MARGIN, "", before,
                                         page_elide(p, rest, room - column)));
    text_list_add(&p->lines, page_format(p, "%*s" RED "^%s", MARGIN + column, "",
                                         page_repeat(p, "~", marked - 1)));
}

void render_error(page *p, const located_error *error)
{
    const char *message = page_printable(p, error->fault.message);
    if (error->file == NULL) {
        page_prose(p, RED "%s:" PLAIN " %s", error->fault.kind == FAULT_INPUT ? "error" : "stopped",
                   message);
    } else if (error->line == 0) {
        page_line(p, "segrecalc: %s", message);
    } else {
        page_line(p, RED "%s:%ld:%ld:" PLAIN " %s", page_printable(p, error->file), error->line,
                  error->column, message);
    }
    if (error->source != NULL && error->source[0] != '\0') {
        add_source(p, error);
    }
}

void render_warning(page *p, const located_error *warning)
{
    const char *message = page_printable(p, warning->fault.message);
    if (warning->file == NULL) {
        page_prose(p, "warning: %s", message);
    } else {
        page_line(p, "%s:%ld:%ld: warning: %s", page_printable(p, warning->file), warning->line,
                  warning->column, message);
    }
    add_source(p, warning);
}
