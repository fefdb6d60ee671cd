/* A session: named objects and settings, and the running of statements on them. Heavy work happens
 * in a forked worker, so a statement that fails or is stopped changes nothing. */
#ifndef SEGRECALC_SESSION_SESSION_H
#define SEGRECALC_SESSION_SESSION_H

#include "segrecalc/base/progress.h"
#include "segrecalc/session/result.h"
#include "segrecalc/session/settings.h"

typedef struct session session;
typedef struct stepper stepper;

typedef struct loop_pass {
    const char *name, *value; /* of the variable */
    bool is_integer;
    size_t width;  /* of the longest value */
    int depth;     /* from 1 */
    double passes; /* in all, with the loops around it */
    const struct loop_pass *outer;
} loop_pass;

/* The statement that is running. */
typedef struct {
    long line;
    const char *text;
    size_t length;
    const loop_pass *loop; /* the innermost, or NULL */
} session_place;

typedef enum {
    MOMENT_PASS_DONE,  /* of any loop, even if it failed */
    MOMENT_LOOP_DONE,  /* likewise, of one that no other is around */
    MOMENT_UNANSWERED, /* a statement has run that has no answer of its own; not in a loop or a load
                        */
} session_moment;

/* How a session talks to its user. Any function may be NULL. All run in the session's process,
 * except `result` for one that is very long. */
typedef struct {
    void *data;
    void (*result)(void *data, const result *answer);
    void (*error)(void *data, const located_error *error);
    /* The statement has run, but may not mean what was intended. */
    void (*warning)(void *data, const located_error *warning);
    void (*moment)(void *data, session_moment what);
    /* For `show residual` and `step`: called with no row known, then after each row. */
    void (*table)(void *data, word_id command, const residual_table *table);
    /* Called about ten times a second while a worker runs, with the latest text of each level (""
     * if none) and the seconds so far; then, if it was called at all, with NULL for `texts`. */
    void (*progress)(void *data, const char *const texts[PROGRESS_LEVELS], double seconds);
    /* These three carry out a statement, and may fail with a fault, which the session locates.
     * `topic` and `number` are NULL if not given. A lesson may run statements itself. */
    bool (*help)(void *data, const char *topic, fault *why);
    bool (*lesson)(void *data, const char *number, fault *why);
    /* If NULL, `step` goes the way of `show residual`, each row being really computed. */
    bool (*step)(void *data, stepper *steps, fault *why);
} listener;

/* Keeps the pointer, so the caller may change the listener's functions at any time. */
session *session_new(const listener *user);
void session_free(session *s);
settings *session_settings(session *s);
/* Whether the rest of a script is run after an error. An interruption always ends it. */
void session_keep_going(session *s, bool keep_going);
bool session_has_quit(const session *s);
const session_place *session_running(const session *s);
/* Whether the text stops inside a statement, as it would be read in the current ring. */
bool session_awaits_more(const session *s, const char *text);

/* Each runs statements, and gives the kind of the first fault, or FAULT_INTERRUPTED if there was an
 * interruption. Errors go to the listener, labelled with `name` or `path`. The bytes are in any
 * encoding that the manual lists. From a descriptor, statements are run as they arrive. */
fault_kind session_run_text(session *s, const char *name, const char *bytes, size_t size);
fault_kind session_run_descriptor(session *s, const char *name, int descriptor);
fault_kind session_run_file(session *s, const char *path);

/* Safe in a signal handler, which the caller installs for SIGINT without SA_RESTART. It stops the
 * computation or the script that is running. One that comes while nothing runs is forgotten. */
void session_interrupt(void);

/* ---- Completion ---- */

typedef enum {
    COMPLETE_WORDS,  /* what was offered is all */
    COMPLETE_FILES,  /* a file name, after `load` or `save` */
    COMPLETE_TOPICS, /* a help topic */
} completion_kind;

/* `before` is the input up to the start of the word being typed, and `prefix` is that word. Offers
 * each word with that prefix which could stand there. */
completion_kind session_complete(const session *s, const char *before, const char *prefix,
                                 void (*offer)(void *data, const char *word), void *data);

/* ---- The stepper. Each call computes in a worker, with progress, limits and interruption. ---- */

typedef enum { CLOSING_SMOOTH, CLOSING_SINGULAR, CLOSING_UNDECIDED } closing_verdict;

typedef struct {
    chow_class segre, chern;
    closing_verdict
        verdict; /* if smooth, the top Chern-Fulton degree is the Euler characteristic */
} closing_facts;

/* k, n and m are known from the start. The pointer lasts as long as the stepper. */
const residual_table *stepper_table(const stepper *steps);
/* Adds one row to the table, which is not complete. */
bool stepper_advance(stepper *steps, fault *why);
/* Draws with different numbers have different forms. NULL on failure, as over CC. The answers of
 * these two last until the next call of the same function; asking again for the same is free. */
const residual_view *stepper_residual(stepper *steps, int d, unsigned draw, fault *why);
const closing_facts *stepper_closing(stepper *steps, fault *why);
/* The topological Euler characteristic, which can take long if Z is singular. */
bool stepper_euler(fmpz_t euler, stepper *steps, fault *why);

#endif
