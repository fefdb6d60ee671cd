/* Finding a ring's variables in a word. x_1 and x1 are one name unless the ring has both. */
#ifndef SEGRECALC_READ_VARIABLES_H
#define SEGRECALC_READ_VARIABLES_H

#include "segrecalc/base/table.h"
#include "segrecalc/read/bounds.h"
#include "segrecalc/ring/ring.h"

/* Start from all zeros. */
typedef struct {
    ring *ring;
    table declared, respelt;
    bool numbered[128]; /* the letters that some variable extends by a digit */
} variable_index;

/* Does nothing if this is its ring already. `r` may be NULL. */
void variables_use(variable_index *index, ring *r);

/* These give -1 if there is no such variable. The first takes only the declared spelling. */
int variables_find_declared(const variable_index *index, const char *name);
int variables_find(const variable_index *index, const char *name, size_t length);
/* Whether some variable is this word with an index. */
bool variables_have_stem(const variable_index *index, const char *stem);

typedef struct {
    int count;
    struct {
        int variable;
        bool written; /* the power follows it, as in x2 */
        long power;   /* saturates above LIMIT_DEGREE */
    } factors[LIMIT_NAME_BYTES];
} word_reading;

/* Reads a word such as xy or x2y as a monomial. Returns the number of ways to do so, but at most
 * two, and stores that many. */
int variables_split(word_reading readings[2], const variable_index *index, const char *word);

#endif
