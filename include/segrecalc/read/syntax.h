/* A statement as a tree. The syntaxes of other systems all come out as the same trees. */
#ifndef SEGRECALC_READ_SYNTAX_H
#define SEGRECALC_READ_SYNTAX_H

#include "segrecalc/read/problem.h"
#include "segrecalc/read/scope.h"

/* A call is to a word of the kind WORD_FUNCTION, to COMMAND_IDEAL or COMMAND_MATRIX, or to one of
 * these, which declarations in other systems rely on. */
enum {
    BORROWED_DET = WORD_COUNT + 1,
    BORROWED_TRANSPOSE,
    BORROWED_VARS,
    BORROWED_GENERIC_MATRIX,
    BORROWED_SYMMETRIC_MATRIX,
    BORROWED_SKEW_MATRIX,
    FUNCTION_IDS,
};

typedef enum {
    NODE_NUMBER,
    NODE_NAME,
    NODE_SUM,     /* any number of terms, so that a long sum is not a deep tree */
    NODE_PRODUCT, /* likewise */
    NODE_POWER,   /* base, exponent */
    NODE_LIST,
    NODE_RANGE, /* two names */
    NODE_CALL,
} node_kind;

/* How a term or a factor joins those before it. */
typedef enum { JOIN_PLAIN, JOIN_SUBTRACT, JOIN_DIVIDE, JOIN_IMPLICIT } node_join;

typedef struct node node;
struct node {
    union {
        const node *first;    /* child */
        const char *spelling; /* of a number or a name, in its plain form */
    };
    const node *next; /* sibling */
    span place;
    uint8_t kind, join;
    uint8_t function; /* of a call */
    char bracket;     /* of a list, as in a token; 0 if there is none */
};

typedef enum {
    ACTION_NOTHING, /* such as loading a package */
    ACTION_COMMAND,
    ACTION_ASSIGN, /* NAME = expression, which may be of any kind */
    ACTION_NAME_FIELD,
} statement_action;

typedef struct {
    statement_action action;
    word_id command;
    span place, command_place;

    const char *name; /* what is defined, used or deleted; a path, topic or system; a value */
    span name_place;
    word_id setting;
    const node *subject, *other, *within; /* as in a result; any may be NULL */
    const node *row;                      /* the d of `show residual I d` */
    bool assumed_smooth;

    ring *ring;
    ring_origin origin;
    coefficient_field field;

    void *storage;
} statement;

/* `tokens` ends with TOKEN_END. Clear the statement even if it fails. */
bool statement_parse(statement *out, const token *tokens, size_t count, const char *text,
                     const scope *names, problem *why);
void statement_clear(statement *s);

size_t sibling_count(const node *first);
/* What round brackets around one expression hold. */
const node *without_brackets(const node *n);
/* How a call to this function is written. */
const char *function_usage(int function);

#endif
