#include "progress_line.h"

#include "terminal.h"

#include <unistd.h>

static const double PATIENCE_SECONDS = 0.3;
static const double ADVICE_SECONDS = 2;
enum { LEAST_ADVISED_WIDTH = 60 };
static bool on_screen;

static const char *clock_text(page *p, double seconds)
{
    const long whole = (long)seconds;
    return whole < 60 ? page_format(p, "%.1f s", seconds)
                      : page_format(p, "%ld min %02ld s", whole / 60, whole % 60);
}

const char *progress_line_text(page *p, const char *const texts[PROGRESS_LEVELS], double seconds)
{
    if (seconds < PATIENCE_SECONDS) {
        return NULL;
    }
    text_list parts = {0};
    for (int level = 0; level < PROGRESS_ADVICE; level++) {
        if (texts[level][0] != '\0') {
            text_list_add(&parts, page_printable(p, texts[level]));
        }
    }
    const char *doing = parts.count == 0 ? "computing" : page_join(p, &parts, ": ");
    const char *line = page_format(p, "%s  %s", clock_text(p, seconds), doing);
    if (seconds >= ADVICE_SECONDS && texts[PROGRESS_ADVICE][0] != '\0' &&
        p->width >= LEAST_ADVISED_WIDTH) {
        const char *advice = page_format(p, "  (%s)", page_printable(p, texts[PROGRESS_ADVICE]));
        line =
            page_format(p, "%s%s", page_elide(p, line, p->width - 1 - text_width(advice)), advice);
    }
    const char *hinted = page_format(p, "%s  (Ctrl-C stops)", line);
    return text_width(hinted) < p->width ? hinted : page_elide(p, line, p->width - 1);
}

void progress_line_show(const char *const texts[PROGRESS_LEVELS], double seconds)
{
    if (!terminal_is_capable(STDERR_FILENO) || tcgetpgrp(STDERR_FILENO) != getpgrp()) {
        return;
    }
    page p;
    page_init(&p, terminal_width(STDERR_FILENO));
    const char *line = progress_line_text(&p, texts, seconds);
    if (line != NULL) {
        (void)fprintf(
            stderr,
            terminal_wants_colour(STDERR_FILENO) ? "\r\033[2m%s\033[0m\033[K" : "\r%s\033[K", line);
        (void)fflush(stderr);
        on_screen = true;
    }
    page_clear(&p);
}

void progress_line_erase(void)
{
    if (on_screen) {
        (void)fputs("\r\033[K", stderr);
        (void)fflush(stderr);
        on_screen = false;
    }
}
