/* What a statement gives, for a renderer to show. Everything here is borrowed: it lasts until the
 * listener's function returns. */
#ifndef SEGRECALC_SESSION_RESULT_H
#define SEGRECALC_SESSION_RESULT_H

#include "segrecalc/eval/query.h"
#include "segrecalc/read/object.h"
#include "segrecalc/read/problem.h"
#include "segrecalc/segre/recursion.h"
#include "segrecalc/session/account.h"

/* The recursion as far as it is known. Row i has d = k - n + i, and there are n + 1 in all. */
typedef struct {
    const char *subject; /* the ideal's name, or its expression, shortened */
    const ideal *ideal;
    int ambient_dimension; /* k */
    int dimension;         /* n */
    long *degrees;         /* m, for each block */
    int known;
    recursion_step *steps;
    bool numeric;
} residual_table;

typedef struct {
    int d;
    ideal forms;      /* f_1 .. f_d */
    ideal generators; /* of (f_1 .. f_d) : I^oo */
    int dimension;
    fmpz_t degree;
} residual_view;

typedef struct {
    const char *name;
    const fmpz *integer; /* if not NULL, it is the value */
    const quantity *quantity;
} named_value;

typedef enum {
    RESULT_DEFINED,        /* object: ring, poly, matrix, ideal, and use */
    RESULT_SHOWN,          /* object; text is the system of `show I as ...`, or NULL */
    RESULT_LISTED,         /* objects and count, in the order of definition; ring may be NULL */
    RESULT_DELETED,        /* subject */
    RESULT_SETTING,        /* setting, just changed; WORD_COUNT for a bare `set`: show them all */
    RESULT_SAVED,          /* text is the path; count objects were written */
    RESULT_ANSWER,         /* query and found */
    RESULT_VALUE,          /* quantity; the subject is its expression */
    RESULT_NAMED,          /* quantity; the subject is its name */
    RESULT_EXPLAINED,      /* account */
    RESULT_TABLE,          /* table, complete; the listener's `table` has seen each row already */
    RESULT_RESIDUAL_IDEAL, /* residual */
} result_kind;

typedef struct {
    result_kind kind;
    word_id command;
    /* The names, or shortened expressions, of a query's ideals; NULL where there is none. */
    const char *subject;
    const char *other;  /* the J of `minus J` and `equal I, J`; the B of `product A, B` */
    const char *within; /* the Y of `in Y` */
    const char *point;
    bool assumed_smooth;
    const ring *ring;
    const struct scope *names; /* of a query: the session's */

    const object *object;
    const object *const *objects;
    const named_value *values; /* for a list; they end with one that has no name */
    const char *text;
    word_id setting;
    size_t count;

    const query_entry *query;
    const query_answer *found;
    const quantity *quantity;
    const account *account;
    const residual_table *table;
    const residual_view *residual;

    bool heavy;     /* it is reported in a worker, so the listener can keep nothing of it */
    bool numeric;   /* the numeric engine gave it */
    bool certified; /* and proved each of its counts a lower bound */
    long paths;
    double tolerance;
} result;

#endif
