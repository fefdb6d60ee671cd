/* The queries and functions, as far as reading and help need them. Each is defined beside its
 * implementation, in a higher layer, which hands the whole vocabulary down. */
#ifndef SEGRECALC_READ_VOCABULARY_H
#define SEGRECALC_READ_VOCABULARY_H

#include "segrecalc/read/commands.h"

/* What may follow the first ideal of a query. */
enum {
    CLAUSE_PAIR = 1 << 0,   /* ", J", which is then required */
    CLAUSE_MINUS = 1 << 1,  /* "minus J" */
    CLAUSE_IN = 1 << 2,     /* "in Y" */
    CLAUSE_AT = 1 << 3,     /* "at (0, 0, 1)" */
    CLAUSE_ASSUME = 1 << 4, /* "assume smooth" */
    CLAUSE_NEEDED = 1 << 5, /* one of the clauses after the pair must be there */
    CLAUSE_LIST = 1 << 6,   /* of a function: its one argument is a list, of values or not */
};

struct calculation;
struct node;
struct quantity;

typedef struct {
    word_kind kind; /* WORD_QUERY or WORD_FUNCTION */
    const char *name, *usage;
    unsigned clauses;
    /* Other words give way to a name, or a product of variables, with the same spelling. */
    bool reserved;
    bool draws; /* two calls give different results */
    /* Of a function whose value is a number or a class. It checks its own arguments. */
    bool (*calculate)(struct calculation *c, struct quantity *out, const struct node *call);

    const char *gloss;   /* of the few queries that the overview explains */
    const char *help;    /* a paragraph a line; NULL keeps the word out of help and completion */
    const char *example; /* a transcript, which the tests run */
} headword;

/* The words of one subject, ending with NULL. */
typedef const headword *const *chapter;

/* The chapters end with NULL, and last as long as the program. */
void vocabulary_adopt(const chapter *chapters);
/* Ignores case. NULL if there is none. */
const headword *vocabulary_find(word_kind kind, const char *name, size_t length);
const headword *vocabulary_function(const char *name);

/* Goes through the words of one kind that have help. Start from {.kind = ...}. */
typedef struct {
    word_kind kind;
    size_t chapter, index;
} word_cursor;

const headword *vocabulary_next(word_cursor *at);
void vocabulary_suggest(suggestion *search, word_kind kind);

#endif
