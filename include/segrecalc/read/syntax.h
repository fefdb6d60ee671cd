/* A statement as a tree. The syntaxes of other systems all come out as the same trees. */
#ifndef SEGRECALC_READ_SYNTAX_H
#define SEGRECALC_READ_SYNTAX_H

#include "segrecalc/read/problem.h"
#include "segrecalc/read/scope.h"
#include "segrecalc/read/vocabulary.h"

typedef enum {
    NODE_NUMBER,
    NODE_NAME,
    NODE_SUM,     /* any number of terms, so that a long sum is not a deep tree */
    NODE_PRODUCT, /* likewise */
    NODE_POWER,   /* base, exponent */
    NODE_LIST,
    NODE_RANGE, /* two names */
    NODE_CALL,
    NODE_RULE,  /* left => right, among the items in brackets */
    NODE_ON,    /* the last argument of image(... on I), whose child is I */
    NODE_VALUE, /* these two have no children, and hold their value */
    NODE_QUERY,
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
    union {
        const headword *word; /* of a call */
        struct held_value *held;
    };
    span place;
    uint8_t kind, join;
    char bracket; /* of a list, as in a token; 0 if there is none */
};

typedef enum {
    ACTION_NOTHING, /* such as loading a package */
    ACTION_COMMAND,
    ACTION_ASSIGN, /* NAME = expression, which may be of any kind */
    ACTION_NAME_FIELD,
    ACTION_NAME_RING, /* the Chow ring of `ring`, with the targets for its generators */
    ACTION_UNPACK,    /* (x, y) = list */
    ACTION_ASSERT,
    ACTION_VALUE, /* the subject is to be printed */
    ACTION_LOOP,  /* the name goes through the subject */
} statement_action;

typedef struct {
    statement_action action;
    word_id command;
    const headword *query; /* if the command is QUERY_IN_VOCABULARY */
    span place, command_place;

    const char *name; /* what is defined, used or deleted; a path, topic or system; a value */
    span name_place;
    word_id setting;
    const node *subject, *other, *within, *point; /* as in a question; any may be NULL */
    const node *row;                              /* the d of `show residual I d` */
    bool assumed_smooth;
    span body; /* of a loop */

    ring *ring;
    ring_origin origin;
    coefficient_field field;
    ring *parameters; /* declared with the ring: they are its variables. May be NULL. */
    entry_guise guise;
    bool shares_degrees; /* as in an entry */
    const char
        *targets; /* names, with spaces between, for the variables or the subject's entries */

    problem warning; /* of the kind FAULT_NONE if there is none */

    struct held_value **held; /* inner ones first */
    size_t held_count, held_capacity;
    struct storage_block *storage;
} statement;

typedef struct held_value {
    bool known;
    quantity value;
    statement asked; /* of a query; it owns nothing */
} held_value;

/* Who answers the queries in an expression. A failure sets the parser's problem. */
typedef struct {
    bool (*answer)(void *data, quantity *out, const statement *asked);
    void *data;
} oracle;

/* `tokens` ends with TOKEN_END. Only the queries in an index or a range are answered at once. Clear
 * the statement even if it fails. */
bool statement_parse(statement *out, const token *tokens, size_t count, const char *text,
                     const scope *names, const oracle *queries, problem *why);
/* Answers the queries from this one on. A tree can be evaluated only after that. */
bool statement_settle(const statement *s, size_t first, const oracle *queries);
void statement_clear(statement *s);

size_t sibling_count(const node *first);
/* What round brackets around one expression hold. */
const node *without_brackets(const node *n);
bool node_calls(const node *n, const char *function);
/* Whether it is written with numbers alone, named or not. */
bool node_is_number(const node *n, const scope *names);
/* The ring that it names, as R and Macaulay2's `ring I` do; the source of a ring map. Or NULL. */
ring *node_ring(const node *n, const scope *names);
ring *node_source(const node *n, const scope *names);
const char *statement_usage(const statement *s);

#endif
