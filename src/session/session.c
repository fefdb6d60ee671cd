/* A session's life, and the loop that runs a script. */
#include "run.h"
#include "segrecalc/base/allowance.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"
#include "segrecalc/base/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Of all sessions together: a lesson runs in one of its own, inside a statement of another. */
static int scripts_running;

session *session_new(const listener *user)
{
    session *s = memory_new(1, sizeof(session));
    words_install();
    s->user = user;
    s->settings = settings_default();
    s->points = memo_new();
    return s;
}

void session_free(session *s)
{
    account_clear(&s->explained);
    scope_clear(&s->names);
    memo_free(s->points);
    memory_free(s);
}

settings *session_settings(session *s)
{
    return &s->settings;
}

void session_keep_going(session *s, bool keep_going)
{
    s->keep_going = keep_going;
}

bool session_has_quit(const session *s)
{
    return s->has_quit;
}

const session_place *session_running(const session *s)
{
    return &s->place;
}

bool session_awaits_more(const session *s, const char *text)
{
    return statement_is_incomplete(text, &s->names);
}

void session_interrupt(void)
{
    interrupt_raise();
}

static void report_error(const session *s, const located_error *error)
{
    if (s->user->error != NULL) {
        s->user->error(s->user->data, error);
    }
}

static void report_problem(const session *s, reader *in, problem *why)
{
    if (s->running->loads > 0) {
        problem_add(why, " (nothing was loaded)");
    }
    char excerpt[EXCERPT_SIZE];
    located_error error;
    reader_locate(&error, excerpt, in, why);
    error.file = s->running->name;
    report_error(s, &error);
}

/* Always true. In a loop the next place may be an earlier one, so the count is put back. */
static bool report_warning(const session *s, reader *in, const problem *doubt)
{
    if (doubt->fault.kind != FAULT_NONE && s->user->warning != NULL) {
        const text_position counted = in->counted;
        char excerpt[EXCERPT_SIZE];
        located_error warning;
        reader_locate(&warning, excerpt, in, doubt);
        in->counted = counted;
        warning.file = s->running->name;
        s->user->warning(s->user->data, &warning);
    }
    return true;
}

void run_notify(const session *s, session_moment what)
{
    if (s->user->moment != NULL) {
        s->user->moment(s->user->data, what);
    }
}

static bool has_answer(const statement *s)
{
    const word_id id = s->command;
    return s->action == ACTION_VALUE ||
           (s->action == ACTION_COMMAND &&
            (word_get(id)->kind == WORD_QUERY || id == COMMAND_SHOW || id == COMMAND_LIST ||
             id == COMMAND_HELP || id == COMMAND_EXPLAIN ||
             (id == COMMAND_LESSON && s->name == NULL) ||
             (id == COMMAND_SET && s->setting == WORD_COUNT)));
}

/* In a loop, lines are counted on from that of the statement around this one. */
static session_place place_of(const run *r, const lexer *lex, const run *outer)
{
    const session *s = r->session;
    const size_t start = lex->tokens[0].start;
    session_place place = {outer == NULL ? reader_line(s->running->in) : s->place.line,
                           r->text + start, lex->tokens[lex->count].start - start, s->place.loop};
    for (size_t i = outer == NULL ? start : outer->statement->place.start; i < start; i++) {
        place.line += r->text[i] == '\n';
    }
    return place;
}

bool run_tokens(run *r, const lexer *lex, const run *outer)
{
    session *s = r->session;
    const session_place before = s->place;
    s->place = place_of(r, lex, outer);
    if (outer != NULL) {
        allowance_begin(s->settings.timeout, s->settings.memory);
    }
    statement parsed;
    r->statement = &parsed;
    r->draws = s->draws;
    account_open(r, lex->tokens, lex->count);
    const oracle queries = {query_evaluate, r};
    const bool ok =
        statement_parse(&parsed, lex->tokens, lex->count, r->text, &s->names, &queries, r->why) &&
        (interrupt_check(&r->why->fault) || problem_place(r->why, parsed.place)) &&
        statement_settle(&parsed, 0, &queries) && execute(r) &&
        report_warning(s, s->running->in, &parsed.warning);
    account_close(r, ok);
    if (ok) {
        s->draws = FLINT_MAX(s->draws, r->draws);
    }
    if (ok && before.text == NULL && !has_answer(&parsed)) {
        run_notify(s, MOMENT_UNANSWERED);
    }
    statement_clear(&parsed);
    r->statement = NULL;
    s->place = before;
    return ok;
}

static fault_kind run_statement(session *s, reader *in)
{
    problem why = {0};
    run r = {.session = s, .text = in->text, .started = worker_clock(), .why = &why};
    const bool ok = run_tokens(&r, &in->lex, NULL);
    if (!ok && !r.reported) {
        report_problem(s, in, &why);
    }
    return ok ? FAULT_NONE : why.fault.kind;
}

static fault_kind run_statements(session *s, reader *in)
{
    fault_kind first = FAULT_NONE;
    for (bool at_start = true; !s->has_quit; at_start = false) {
        problem why = {0};
        allowance_begin(s->settings.timeout, s->settings.memory);
        const read_status status = reader_next(in, scope_dialect(&s->names), &why);
        if (status == READ_FAILED || (at_start && !saved_header_accept(s, in->first_line, &why))) {
            report_problem(s, in, &why);
            return first == FAULT_NONE || why.fault.kind == FAULT_INTERRUPTED ? why.fault.kind
                                                                              : first;
        }
        if (status == READ_END) {
            break;
        }
        const fault_kind kind = run_statement(s, in);
        if (kind == FAULT_INTERRUPTED ||
            (kind != FAULT_NONE && (!s->keep_going || s->running->loads > 0))) {
            return kind;
        }
        first = first == FAULT_NONE ? kind : first;
    }
    return first;
}

/* Takes over the reader. */
static fault_kind run_script(session *s, script *source, reader *in)
{
    if (scripts_running++ == 0) {
        interrupt_forget();
    }
    in->interruptible = true;
    source->in = in;
    source->outer = s->running;
    s->running = source;
    const fault_kind kind = run_statements(s, in);
    s->running = source->outer;
    source->in = NULL;
    scripts_running--;
    allowance_end();
    reader_clear(in);
    return kind;
}

fault_kind session_run_text(session *s, const char *name, const char *bytes, size_t size)
{
    reader in;
    reader_init_bytes(&in, bytes, size);
    return run_script(s, &(script){.name = name}, &in);
}

static script script_of(const char *name, int descriptor)
{
    struct stat status;
    const bool file = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    return (script){
        .name = name, .device = file ? status.st_dev : 0, .inode = file ? status.st_ino : 0};
}

fault_kind session_run_descriptor(session *s, const char *name, int descriptor)
{
    reader in;
    reader_init_descriptor(&in, descriptor);
    script source = script_of(name, descriptor);
    return run_script(s, &source, &in);
}

/* Returns -1 on failure. */
static int open_script(const char *path, fault *why)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (descriptor >= 0 && fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
        close(descriptor);
        descriptor = -1;
        errno = EISDIR;
    }
    if (descriptor < 0) {
        fault_set(why, errno == EINTR ? FAULT_INTERRUPTED : FAULT_INPUT, "cannot read '%.400s': %s",
                  path, strerror(errno));
    }
    return descriptor;
}

fault_kind session_run_file(session *s, const char *path)
{
    located_error error = {.file = path, .source = ""};
    const int descriptor = open_script(path, &error.fault);
    if (descriptor < 0) {
        report_error(s, &error);
        return error.fault.kind;
    }
    const fault_kind kind = session_run_descriptor(s, path, descriptor);
    close(descriptor);
    return kind;
}

/* A relative path is tried from the working directory, and then from the running script's. */
static char *find_script(const session *s, const char *name)
{
    char *path = path_expand(name);
    const char *slash = strrchr(s->running->name, '/');
    if (path[0] == '/' || access(path, F_OK) == 0 || slash == NULL || s->running->inode == 0) {
        return path;
    }
    text_buffer beside = {0};
    text_add_format(&beside, "%.*s/%s", (int)(slash - s->running->name), s->running->name, path);
    const bool found = access(beside.bytes, F_OK) == 0;
    memory_free(found ? path : beside.bytes);
    return found ? beside.bytes : path;
}

static bool check_not_running(const session *s, const script *source, fault *why)
{
    for (const script *outer = s->running; outer != NULL && source->inode != 0;
         outer = outer->outer) {
        if (outer->inode == source->inode && outer->device == source->device) {
            return fault_set(
                why, FAULT_INPUT,
                "'%.400s' is already running, and a script cannot load itself; remove this `load`",
                source->name);
        }
    }
    return source->loads <= LIMIT_LOAD_DEPTH ||
           fault_set(why, FAULT_LIMIT, "scripts load one another past the limit of %d levels",
                     LIMIT_LOAD_DEPTH);
}

/* Like any statement, a `load` that fails changes nothing. */
static bool load_or_undo(run *r, script *source, int descriptor)
{
    session *s = r->session;
    const settings before = s->settings;
    const scope_mark mark = scope_begin(&s->names);
    reader in;
    reader_init_descriptor(&in, descriptor);
    r->why->fault.kind = run_script(s, source, &in);
    r->reported = r->why->fault.kind != FAULT_NONE;
    scope_end(&s->names, mark, !r->reported);
    /* Files for Singular often end in `quit`, which ends that file alone. */
    s->has_quit = false;
    if (r->reported) {
        s->settings = before;
        s->draws = r->draws;
    }
    return !r->reported;
}

bool execute_load(run *r)
{
    char *path = find_script(r->session, r->statement->name);
    const int descriptor = open_script(path, &r->why->fault);
    r->why->place = r->statement->name_place;
    bool ok = descriptor >= 0;
    if (ok) {
        script source = script_of(path, descriptor);
        source.loads = r->session->running->loads + 1;
        ok = check_not_running(r->session, &source, &r->why->fault) &&
             load_or_undo(r, &source, descriptor);
        close(descriptor);
    }
    memory_free(path);
    return ok;
}
