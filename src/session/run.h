/* The inside of a session, for the files that carry out statements. */
#ifndef SEGRECALC_SESSION_RUN_H
#define SEGRECALC_SESSION_RUN_H

#include "segrecalc/eval/evaluator.h"
#include "segrecalc/read/calculate.h"
#include "segrecalc/read/reader.h"
#include "segrecalc/session/session.h"

#include <sys/types.h>

/* A script that is being run. Each `load` adds one. */
typedef struct script {
    const char *name;
    dev_t device;
    ino_t inode; /* 0 if it is not a file */
    int loads;   /* how many `load` statements led here */
    reader *in;
    struct script *outer;
} script;

struct session {
    const listener *user;
    settings settings;
    scope names;
    uint64_t draws; /* random forms so far */
    memo *points;   /* found by monodromy, in any variety */
    bool keep_going, has_quit;
    script *running;
    session_place place;
    account explained; /* of the last answer */
};

/* One statement as it runs. */
typedef struct {
    session *session;
    const statement *statement;
    const char *text;
    double started;
    uint64_t draws; /* the session's, if the statement succeeds */
    problem *why;
    bool reported; /* a loaded script has told the user of the problem already */
    account account;
} run;

/* ---- execute.c ---- */

bool execute(run *r);
void run_report(const run *r, result *answer);
/* Fails unless the statement's name can be defined beside the variables of this ring, if any. */
bool run_check_name(const run *r, ring *where);

/* ---- values.c and loop.c ---- */

bool values_calculate(run *r, quantity *out, const node *n);
/* These take over the entry. The second sets `ans`; NULL leaves it without a value. */
void values_define(run *r, entry *e);
void values_set_last(run *r, entry *printed);
bool execute_value(run *r);
bool execute_naming(run *r);
bool execute_loop(run *r);

/* ---- account.c ---- */

/* Starts with the doubt about the names that the statement uses. */
void account_open(run *r, const token *tokens, size_t count);
void account_note_input(run *r, uncertainty of_input);
/* That of the record, for so many calls to the library; the record is then emptied. */
uncertainty account_take_doubt(const run *r, double calls);
/* Takes the record, for the query that is the run's statement. */
void account_add_query(run *r, double seconds, bool recalled);
/* If the statement has an answer, `explain` will tell of it. */
void account_close(run *r, bool ok);
void account_clear(account *a);
bool execute_explain(run *r);

/* ---- borrowed.c ---- */

/* Gives the statement's targets to the variables of its ring; to the entries of its subject. */
bool name_variables(run *r);
bool execute_unpack(run *r);
bool execute_chow_ring(run *r);
bool execute_assertion(run *r);

/* ---- parameters.c ---- */

bool execute_parameter(run *r);
/* Fails if the name is that of a parameter which an object holds, and so must keep its meaning. */
bool check_parameter_is_idle(const run *r, const char *name, span place);
/* With commas between them; NULL if there are none. Release it with memory_free. */
char *parameters_text(const scope *names);

/* ---- session.c ---- */

bool execute_load(run *r);
/* Reads and runs the lexer's statement. `outer` is the loop whose body it is in, or NULL. */
bool run_tokens(run *r, const lexer *lex, const run *outer);
void run_notify(const session *s, session_moment what);

/* ---- save.c ---- */

bool execute_save(run *r);
/* If the text starts as a saved session does, checks its format and takes up its random stream. */
bool saved_header_accept(session *s, const char *text, problem *why);
/* The path with a leading ~ expanded. Release it with memory_free. */
char *path_expand(const char *path);

/* ---- job.c ---- */

/* Work for a worker. What it adds to any of the memos reaches the session's own at once. */
typedef struct {
    bool (*work)(void *data, problem *why);
    void (*receive)(void *data, int tag, const char *bytes); /* tags start at JOB_FIRST_TAG */
    void *data;
    memo *memos[3];
} job;

enum { JOB_FIRST_TAG = 3 };

/* The place of a problem is `place`, unless the work sets another. */
bool job_run(const job *task, const session *s, double started, span place, problem *why);

/* The record (see record.h) as bytes, and back. A job that succeeds hands its own to the session.
 */
void job_put_record(text_buffer *bytes);
void job_get_record(const char *at);

/* ---- operands.c ---- */

enum { OPERAND_POINT = 3, OPERANDS }; /* subject, other, within, point */

typedef struct {
    entry *value; /* NULL if the statement has no such operand */
    bool temporary;
    quotation label;
    bool named_its_ring; /* it holds an ideal, or a ring's name, that decides its ring */
} operand;

typedef enum { WANT_ANYTHING, WANT_POLY, WANT_IDEAL } operand_kind;

/* Evaluates the nodes that are not NULL, in a worker if need be. Clear them even if it fails. */
bool operands_evaluate(run *r, operand out[OPERANDS], const node *const nodes[OPERANDS],
                       operand_kind wanted);
/* The operands of a query or of `show`. A name is used as it stands, with what is known about it,
 * and a missing subject is the last ideal. */
bool operands_find(run *r, operand out[OPERANDS], operand_kind wanted);
/* Expands a product and clears denominators. Parameters get general values if `general` is set, and
 * are refused otherwise. */
bool operand_make_plain(run *r, operand *o, bool general);
void operands_clear(operand list[OPERANDS]);
const char *operand_label(const operand *o);
/* Its ideal is NULL if there is no operand. */
scheme operand_scheme(const operand *o);

/* ---- query.c and stepper.c ---- */

bool execute_query(run *r);
/* For an oracle, whose data is the run. */
bool query_evaluate(void *data, quantity *out, const statement *asked);
/* `show residual` and `step`. */
bool execute_recursion(run *r, const operand *subject, result *answer);

#endif
