#include "prompt.h"

#include "completion.h"
#include "flags.h"
#include "history.h"
#include "terminal.h"

#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <readline/readline.h>

static volatile sig_atomic_t cancelled;

static void on_cancel(int number)
{
    (void)number;
    cancelled = 1;
}

/* Signals are blocked except during the wait, so that none is missed. Ctrl-C ends the line,
 * in whatever mode readline is, and the caller then drops it. Completion's questions must first be
 * told no: they would not take the end of a line for that, and the signal has freed their list. */
static int read_key(FILE *in)
{
    const bool asked_by_completion = RL_ISSTATE(RL_STATE_COMPLETING);
    for (;;) {
        sigset_t all;
        sigset_t usual;
        sigfillset(&all);
        sigprocmask(SIG_BLOCK, &all, &usual);
        const bool ready =
            !cancelled && rl_pending_signal() == 0 && terminal_await(fileno(in), &usual);
        sigprocmask(SIG_SETMASK, &usual, NULL);
        const bool suspending = rl_pending_signal() == SIGTSTP;
        rl_check_signals();
        if (suspending) {
            rl_forced_update_display();
        }
        if (cancelled && asked_by_completion) {
            return 'n';
        }
        if (cancelled) {
            rl_done = 1;
            return '\n';
        }
        if (ready) {
            return rl_getc(in);
        }
    }
}

/* \001 and \002 tell readline which bytes take no room. */
static const char *prompt_text(bool continued)
{
    if (terminal_wants_colour(fileno(rl_outstream))) {
        return continued ? "\001\033[2m\002|\001\033[0m\002 "
                         : "\001\033[1;36m\002>\001\033[0m\002 ";
    }
    return continued ? "| " : "> ";
}

static const char *read_line(page *p, const char *earlier)
{
    completion_set_earlier_lines(earlier);
    rl_reset_screen_size(); /* it may have changed while a statement ran */
    char *line = readline(prompt_text(earlier[0] != '\0'));
    if (line == NULL && strcmp(rl_variable_value("enable-bracketed-paste"), "off") == 0) {
        rl_crlf(); /* readline ends the line itself only when that is on */
    }
    const char *kept = line == NULL ? NULL : page_format(p, "%s", line);
    free(line);
    return kept;
}

/* NULL at the end of input. Ctrl-D in a statement submits it, so that its error is shown. */
static const char *read_statement(page *p, const session *s)
{
    const char *text = read_line(p, "");
    while (text != NULL && !cancelled && session_awaits_more(s, text)) {
        const char *earlier = page_format(p, "%s\n", text);
        const char *more = read_line(p, earlier);
        if (more == NULL) {
            break;
        }
        text = page_format(p, "%s%s", earlier, more);
    }
    return text;
}

static const char *read_unless_cancelled(page *p, const session *s)
{
    struct sigaction while_running;
    cancelled = 0;
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_cancel}, &while_running);
    const char *text = read_statement(p, s);
    sigaction(SIGINT, &while_running, NULL);
    return cancelled ? "" : text;
}

/* In the C locale readline would take a pasted superscript for Meta keys. ~/.inputrc still wins. */
static void accept_eight_bit_input(void)
{
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("output-meta", "on");
    rl_variable_bind("convert-meta", "off");
    rl_read_init_file(NULL);
}

static void set_up(console *c)
{
    (void)setlocale(LC_CTYPE, "");
    terminal_guard();
    rl_readline_name = "segrecalc";
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    rl_change_environment = 0;
    rl_getc_function = read_key;
    completion_install(c->session);
    history_recall();
    rl_initialize();
    if (!terminal_is_utf8()) {
        accept_eight_bit_input();
    }
}

static void greet(void)
{
    page p;
    page_init(&p, terminal_width(fileno(rl_outstream)));
    page_prose(&p, BOLD "segrecalc " SEGRECALC_VERSION PLAIN ". Type " BOLD "help" PLAIN
                        " for the commands, or " BOLD "lesson" PLAIN " for a tour.");
    page_write(&p, rl_outstream, terminal_wants_colour(fileno(rl_outstream)));
    page_clear(&p);
}

void prompt_run(console *c)
{
    set_up(c);
    greet();
    for (bool more = true; more && !session_has_quit(c->session);) {
        page p;
        page_init(&p, PAGE_UNBOUNDED);
        const char *text = read_unless_cancelled(&p, c->session);
        more = text != NULL;
        if (more) {
            history_record(text);
            session_run_text(c->session, CONSOLE_PROMPT_SOURCE, text, strlen(text));
        }
        page_clear(&p);
        if (isatty(STDOUT_FILENO)) {
            clearerr(stdout); /* Ctrl-C may have cut a long output short, as it was meant to */
        }
    }
}
