#include "segrecalc/base/record.h"

#include "segrecalc/base/worker.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Once the record is full, further steps and their parts go unrecorded. */
enum { TOP = -1, NOWHERE = -2 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static record_entry entries[RECORD_MOST_ENTRIES];
static int entry_count;
static certainty least_certainty;
static _Thread_local int current = TOP;

void record_reset(void)
{
    entry_count = 0;
    least_certainty = CERTAINTY_PROVED;
    current = TOP;
}

static int find_or_add(const char *text, bool is_fact)
{
    record_entry wanted = {.parent = current, .is_fact = is_fact};
    (void)snprintf(wanted.text, sizeof wanted.text, "%s", text);
    pthread_mutex_lock(&lock);
    int i = 0;
    while (i < entry_count && (entries[i].parent != current || entries[i].is_fact != is_fact ||
                               strcmp(entries[i].text, wanted.text) != 0)) {
        i++;
    }
    if (i == entry_count && i < RECORD_MOST_ENTRIES) {
        entries[entry_count++] = wanted;
    }
    pthread_mutex_unlock(&lock);
    return i < RECORD_MOST_ENTRIES ? i : NOWHERE;
}

record_step record_begin(const char *name)
{
    const record_step step = {find_or_add(name, false), current, worker_clock()};
    current = step.entry;
    return step;
}

void record_end(record_step step, step_ending ending)
{
    current = step.outer;
    if (step.entry != NOWHERE) {
        pthread_mutex_lock(&lock);
        entries[step.entry].endings[ending]++;
        entries[step.entry].seconds += worker_clock() - step.started;
        pthread_mutex_unlock(&lock);
    }
}

void record_fact(const char *format, ...)
{
    char text[RECORD_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    find_or_add(text, true);
}

void record_doubt(certainty level)
{
    pthread_mutex_lock(&lock);
    least_certainty = level > least_certainty ? level : least_certainty;
    pthread_mutex_unlock(&lock);
}

certainty record_certainty(void)
{
    pthread_mutex_lock(&lock);
    const certainty level = least_certainty;
    pthread_mutex_unlock(&lock);
    return level;
}

const record_entry *record_entries(size_t *count)
{
    *count = (size_t)entry_count;
    return entries;
}

void record_restore(const void *copy, size_t count, certainty level)
{
    memcpy(entries, copy, count * sizeof(record_entry));
    entry_count = (int)count;
    least_certainty = level;
}

int record_current(void)
{
    return current;
}

void record_adopt(int entry)
{
    current = entry;
}
