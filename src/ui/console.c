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
           answer->kind == RESULT_SAVED ||
           (answer->kind == RESULT_SETTING && answer->setting != WORD_COUNT);
}

static void on_result(void *data, const result *answer)
{
    const console *c = data;
    if (is_echo(answer) && (c->json || !c->interactive)) {
        return;
    }
    page p = console_page();
    if (c->json ? render_json(&p, answer) : wants_latex(c) && render_latex(&p, answer)) {
        console_write(c, &p);
        return;
    }
    if (word_get(answer->command)->kind == WORD_QUERY) {
        render_query(&p, answer);
    } else {
        render_session(&p, answer, session_settings(c->session));
    }
    console_write_text(c, &p);
}

static void on_table(void *data, word_id command, const residual_table *table)
{
    (void)command;
    const console *c = data;
    if (!c->json && !wants_latex(c)) {
        page p = console_page();
        render_table_news(&p, table);
        console_write(c, &p);
    }
}

static void on_error(void *data, const located_error *error)
{
    const console *c = data;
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
    return step_through(data, steps, why);
}

void console_init(console *c, const settings *initial, bool json, bool interactive)
{
    *c = (console){.json = json, .interactive = interactive};
    c->listener = (listener){.data = c,
                             .result = on_result,
                             .error = on_error,
                             .warning = on_warning,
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
