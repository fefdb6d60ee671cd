/* The statements and settings. For the queries and functions, see vocabulary.h. */
#ifndef SEGRECALC_READ_COMMANDS_H
#define SEGRECALC_READ_COMMANDS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { WORD_STATEMENT, WORD_QUERY, WORD_FUNCTION, WORD_SETTING } word_kind;

typedef enum {
    COMMAND_RING,
    COMMAND_USE,
    COMMAND_PARAMETER,
    COMMAND_POLY,
    COMMAND_MATRIX,
    COMMAND_IDEAL,
    COMMAND_LIST,
    COMMAND_SHOW,
    COMMAND_DELETE,
    COMMAND_SAVE,
    COMMAND_LOAD,
    COMMAND_SET,
    COMMAND_HELP,
    COMMAND_LESSON,
    COMMAND_QUIT,
    COMMAND_EXPLAIN,

    QUERY_RESIDUAL, /* written `show residual` */
    QUERY_STEP,
    QUERY_IN_VOCABULARY, /* has no spelling: it stands for any of those */

    SETTING_SEED,
    SETTING_FORMAT,
    SETTING_TRIALS,
    SETTING_ENGINE,
    SETTING_ROUTE,
    SETTING_THREADS,
    SETTING_TIMEOUT,
    SETTING_MEMORY,

    WORD_COUNT, /* also stands for "no such word" */
} word_id;

typedef struct {
    word_kind kind;
    const char *name;           /* "segre", "residual", "saturate", "seed" */
    const char *usage;          /* "segre I [in Y]", "saturate(I, J)", "set seed N" */
    const char *const *choices; /* a setting's values, ending with NULL; NULL for a number */
} word;

const word *word_get(word_id id);
/* Ignores case. WORD_COUNT if there is none. */
word_id word_find(const char *name, size_t length);

/* The systems of `show I as ...`, ending with NULL. */
extern const char *const word_systems[];

/* The search for the name that a misspelt one was meant to be. Start from {.typed = text}. */
typedef struct {
    const char *typed;
    const char *best; /* NULL while no candidate is close enough */
    size_t distance;
} suggestion;

void suggestion_consider(suggestion *search, const char *candidate);

#endif
