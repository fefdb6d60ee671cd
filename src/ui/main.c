/* Flags, then the prompt or batch mode. */
#include "console.h"
#include "flags.h"
#include "prompt.h"
#include "stepper/lesson.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

enum {
    STATUS_DONE = 0,
    STATUS_ERROR = 1,
    STATUS_USAGE = 2,
    STATUS_LIMIT = 3,
    STATUS_INTERRUPTED = 130
};

static int status_of(fault_kind kind)
{
    static const int statuses[] = {[FAULT_NONE] = STATUS_DONE,
                                   [FAULT_INPUT] = STATUS_ERROR,
                                   [FAULT_LIMIT] = STATUS_LIMIT,
                                   [FAULT_INTERRUPTED] = STATUS_INTERRUPTED};
    return statuses[kind];
}

static void on_interrupt(int number)
{
    (void)number;
    session_interrupt();
}

static fault_kind run_input(session *s, const flags_input *input)
{
    if (input->is_text) {
        return session_run_text(s, "-e", input->value, strlen(input->value));
    }
    if (strcmp(input->value, "-") == 0) {
        return session_run_descriptor(s, "<stdin>", STDIN_FILENO);
    }
    return session_run_file(s, input->value);
}

static fault_kind run_batch(session *s, const flags *given)
{
    session_keep_going(s, given->keep_going);
    if (given->input_count == 0) {
        return run_input(s, &(flags_input){.value = "-"});
    }
    fault_kind first = FAULT_NONE;
    for (size_t i = 0; i < given->input_count && !session_has_quit(s); i++) {
        const fault_kind kind = run_input(s, &given->inputs[i]);
        if (kind == FAULT_INTERRUPTED || (kind != FAULT_NONE && !given->keep_going)) {
            return kind;
        }
        first = first == FAULT_NONE ? kind : first;
    }
    return first;
}

static int run(const flags *given)
{
    const bool interactive = given->input_count == 0 && isatty(STDIN_FILENO);
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    console c;
    console_init(&c, &given->settings, given->json, interactive);
    c.acknowledge = given->acknowledge;
    fault_kind outcome = FAULT_NONE;
    if (interactive) {
        prompt_run(&c);
    } else {
        outcome = run_batch(c.session, given);
    }
    console_clear(&c);
    return status_of(outcome);
}

static int refuse_usage(const fault *why)
{
    page p;
    page_init(&p, PAGE_UNBOUNDED);
    page_line(&p, "segrecalc: %s", page_printable(&p, why->message));
    page_line(&p, "segrecalc --help lists the flags.");
    page_write(&p, stderr, false);
    page_clear(&p);
    return STATUS_USAGE;
}

int main(int argc, char **argv)
{
    (void)setvbuf(stderr, NULL, _IOLBF, 0);
    /* Past the system's limit on a file's size, a write should fail and not end the session. */
    (void)signal(SIGXFSZ, SIG_IGN);
    lesson_set_program(argc > 0 ? argv[0] : "");
    flags given;
    fault why;
    int status = STATUS_DONE;
    if (!flags_parse(&given, argc, argv, &why)) {
        status = refuse_usage(&why);
    } else if (given.action == ACTION_HELP) {
        flags_write_usage(stdout);
    } else if (given.action == ACTION_VERSION) {
        (void)puts("segrecalc " SEGRECALC_VERSION);
    } else {
        status = run(&given);
    }
    flags_clear(&given);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == STATUS_DONE) {
        (void)fputs("segrecalc: the results could not be written\n", stderr);
        status = STATUS_ERROR;
    }
    return status;
}
