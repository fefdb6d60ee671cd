#include "tally.h"

#include "segrecalc/base/memory.h"

#include <math.h>
#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static numeric_count totals;
static numeric_count *levels;
static size_t level_count, level_capacity;

/* A tolerance is made of rounding errors, so with the counts it tells one level from another. */
static bool is_tallied(const numeric_count *level)
{
    for (size_t i = 0; i < level_count; i++) {
        if (levels[i].tolerance == level->tolerance && levels[i].paths == level->paths &&
            levels[i].degree == level->degree) {
            return true;
        }
    }
    return false;
}

void tally_level(const numeric_count *level, bool recalled)
{

    pthread_mutex_lock(&lock);
    if (!recalled || !is_tallied(level)) {
        levels = memory_reserve(levels, &level_capacity, level_count + 1, sizeof *level);
        levels[level_count++] = *level;
        totals.degree += level->degree;
        totals.certified += level->certified;
        totals.paths += level->paths;
        totals.on_scheme += level->on_scheme;
        totals.tolerance = fmax(totals.tolerance, level->tolerance);
    }
    pthread_mutex_unlock(&lock);
}

numeric_count numeric_totals(void)
{
    pthread_mutex_lock(&lock);
    const numeric_count copy = totals;
    pthread_mutex_unlock(&lock);
    return copy;
}
