#include "console.h"

#include "help.h"
#include "progress_line.h"
#include "render/render.h"
#include "stepper/lesson.h"
#include "stepper/step.h"
#include "terminal.h"

#include <string.h>
#include <unistd.h>

page console_page(void)
{
    page p;
    page_init(&p, terminal_width(STDOUT_FILENO));
    return p;
}

/* Flushed at once: the reader may be a program that waits for each answer. */
void console_write(const console *c, page *p)
{
    progress_line_erase();
    page_write(p, stdout, c->interactive && terminal_wants_colour(STDOUT_FILENO));
    (void)fflush(stdout);
    page_clear(p);
}

void console_write_text(const console *c, page *p)
{
    if (c->json) {
        render_json_text(p);
        render_json_place(p, session_running(c->session));
    }
    console_write(c, p);
}

static bool wants_latex(const console *c)
{
    return session_settings(c->session)->format == FORMAT_LATEX;
}

static bool is_echo(const result *answer)
{
    return answer->kind == RESULT_DEFINED || answer->kind == RESULT_DELETED ||
           answer->kind == RESULT_SAVED || answer->kind == RESULT_NAMED ||
           (answer->kind == RESULT_SETTING && answer->setting != WORD_COUNT);
}

static void close_table(console *c)
{
    page p = console_page();
    loop_table_close(&c->table, &p);
    console_write(c, &p);
}

static void render_as_text(const console *c, page *p, const result *answer)
{
    if (answer->kind == RESULT_EXPLAINED) {
        render_account(p, answer->account);
    } else if (answer->quantity != NULL) {
        render_value(p, answer);
    } else if (word_get(answer->command)->kind == WORD_QUERY) {
        render_query(p, answer);
    } else {
        render_session(p, answer, session_settings(c->session));
    }
}

/* Returns whether the loop's table took the result. */
static bool tabulate(console *c, const result *answer, const loop_pass *pass)
{
    if (c->json || answer->heavy || !(wants_latex(c) || isatty(STDOUT_FILENO))) {
        return false;
    }
    page p = console_page();
    const bool taken = loop_table_add(&c->table, &p, answer, pass, wants_latex(c));
    console_write(c, &p);
    return taken;
}

static void on_result(void *data, const result *answer)
{
    console *c = data;
    const session_place *place = session_running(c->session);
    if (is_echo(answer) ? c->json || !c->interactive || place->loop != NULL
                        : place->loop != NULL && tabulate(c, answer, place->loop)) {
        return;
    }
    page p = console_page();
    if (c->json ? render_json(&p, answer) : wants_latex(c) && render_latex(&p, answer)) {
        if (c->json) {
            render_json_place(&p, place);
        }
    } else {
        render_as_text(c, &p, answer);
        if (c->json) {
            console_write_text(c, &p);
            return;
        }
    }
    if (!c->json && place->loop != NULL && p.lines.count > 0) {
        p.lines.items[0] = page_format(&p, wants_latex(c) ? "%% %s\n%s" : "%s: %s",
                                       loop_pass_text(&p, place->loop), p.lines.items[0]);
    }
    console_write(c, &p);
}

static void on_moment(void *data, session_moment what)
{
    console *c = data;
    page p;
    page_init(&p, PAGE_UNBOUNDED);
    if (what == MOMENT_UNANSWERED && c->acknowledge) {
        render_json_acknowledgement(&p);
        render_json_place(&p, session_running(c->session));
    } else if (what != MOMENT_UNANSWERED) {
        (what == MOMENT_PASS_DONE ? loop_table_end_row : loop_table_close)(&c->table, &p);
    }
    if (p.lines.count > 0) {
        console_write(c, &p);
    } else {
        page_clear(&p);
    }
}

static void on_table(void *data, word_id command, const residual_table *table)
{
    (void)command;
    console *c = data;
    close_table(c);
    if (!c->json && !wants_latex(c)) {
        page p = console_page();
        render_table_news(&p, table);
        console_write(c, &p);
    }
}

static void on_error(void *data, const located_error *error)
{
    console *c = data;
    close_table(c);
    page p;
    page_init(&p, terminal_width(STDERR_FILENO));
    if (c->json) {
        render_json_error(&p, error);
        console_write(c, &p);
    }
    located_error shown = *error;
    if (c->interactive && strcmp(error->file, CONSOLE_PROMPT_SOURCE) == 0) {
        shown.file = NULL;
        shown.source = error->fault.kind == FAULT_INTERRUPTED ? NULL : error->source;
    }
    progress_line_erase();
    render_error(&p, &shown);
    page_write(&p, stderr, c->interactive && terminal_wants_colour(STDERR_FILENO));
    (void)fflush(stderr);
    page_clear(&p);
}

static void on_warning(void *data, const located_error *warning)
{
    const console *c = data;
    page p;
    page_init(&p, terminal_width(STDERR_FILENO));
    located_error shown = *warning;
    shown.file =
        c->interactive && strcmp(shown.file, CONSOLE_PROMPT_SOURCE) == 0 ? NULL : shown.file;
    render_warning(&p, &shown);
    page_write(&p, stderr, c->interactive && terminal_wants_colour(STDERR_FILENO));
    (void)fflush(stderr);
    page_clear(&p);
}

static void on_progress(void *data, const char *const texts[PROGRESS_LEVELS], double seconds)
{
    (void)data;
    if (texts == NULL) {
        progress_line_erase();
    } else {
        progress_line_show(texts, seconds);
    }
}

static bool on_help(void *data, const char *topic, fault *why)
{
    close_table(data);
    page p = console_page();
    if (!help_write(&p, topic, why)) {
        page_clear(&p);
        return false;
    }
    console_write_text(data, &p);
    return true;
}

static bool on_lesson(void *data, const char *number, fault *why)
{
    return number == NULL ? lesson_list(data, why) : lesson_play(data, number, why);
}

static bool on_step(void *data, stepper *steps, fault *why)
{
    close_table(data);
    return step_through(data, steps, why);
}

void console_init(console *c, const settings *initial, bool json, bool interactive)
{
    *c = (console){.json = json, .interactive = interactive};
    c->listener = (listener){.data = c,
                             .result = on_result,
                             .error = on_error,
                             .warning = on_warning,
                             .moment = on_moment,
                             .table = on_table,
                             .progress = on_progress,
                             .help = on_help,
                             .lesson = on_lesson,
                             .step = json ? NULL : on_step};
    c->session = session_new(&c->listener);
    *session_settings(c->session) = *initial;
}

void console_clear(console *c)
{
    session_free(c->session);
}
