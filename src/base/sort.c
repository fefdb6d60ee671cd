/* Not qsort_r, whose arguments come in one order in glibc and in another on macOS. */
#include "segrecalc/base/sort.h"

#include <stdlib.h>

typedef struct {
    int (*compare)(const void *a, const void *b, void *context);
    void *context;
} ordering;

static _Thread_local ordering current;

static int compare_in_context(const void *a, const void *b)
{
    return current.compare(a, b, current.context);
}

void sort_with(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context)
{
    if (count < 2) {
        return;
    }
    const ordering outer = current;
    current = (ordering){compare, context};
    qsort(items, count, size, compare_in_context);
    current = outer;
}
