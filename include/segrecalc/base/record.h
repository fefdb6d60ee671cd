/* How an answer was found: the routes tried and taken, the facts proved on the way, where the time
 * went, and how sure it is. There is one record in a process, and any thread may add to it. */
#ifndef SEGRECALC_BASE_RECORD_H
#define SEGRECALC_BASE_RECORD_H

#include <stdbool.h>
#include <stddef.h>

/* From the surest down. */
typedef enum { CERTAINTY_PROVED, CERTAINTY_PROBABLE, CERTAINTY_NUMERICAL } certainty;

typedef enum {
    STEP_TAKEN,       /* it gave its answer */
    STEP_DECLINED,    /* its hypothesis turned out not to hold */
    STEP_OUT_OF_WORK, /* it was stopped by its budget */
    STEP_FAILED,
    STEP_ENDINGS,
} step_ending;

enum { RECORD_TEXT_SIZE = 120, RECORD_MOST_ENTRIES = 256 };

/* Entries with one text and one parent are merged, so a recursion leaves a short record. It holds
 * no pointers, and can be sent from a worker as it is. */
typedef struct {
    char text[RECORD_TEXT_SIZE];
    int parent; /* the index of the step that this is part of, which is smaller; or -1 */
    bool is_fact;
    long endings[STEP_ENDINGS]; /* how often a step ended in each way */
    double seconds;             /* in all its runs, its parts included */
} record_entry;

typedef struct {
    int entry, outer;
    double started;
} record_step;

/* Empties the record, for an answer that is proved until something says otherwise. */
void record_reset(void);

/* What the thread notes between the two, also in parallel loops, is part of the step. */
record_step record_begin(const char *name);
void record_end(record_step step, step_ending ending);
void record_fact(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* The answer is at most this sure. A memo does this for each fact that it recalls. */
void record_doubt(certainty level);

certainty record_certainty(void);
/* For when no other thread runs. They last until the next reset. */
const record_entry *record_entries(size_t *count);

/* Replaces the record by a copy of one that was made earlier, or by a worker. */
void record_restore(const void *copy, size_t count, certainty level);

/* For a new thread, to add to the step of the one that started it. */
int record_current(void);
void record_adopt(int entry);

#endif
