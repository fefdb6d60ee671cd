#include "heap.h"

#include "bounds.h"
#include "segrecalc/base/platform.h"

#include <gmp.h>

#include <flint/flint.h>
#include <stdlib.h>
#include <unistd.h>

static uint64_t largest_request;

static void *granted(void *block)
{
    if (block == NULL) {
        _exit(EXIT_NO_MEMORY);
    }
    return block;
}

static size_t checked(size_t size)
{
    if (size > largest_request) {
        _exit(EXIT_NO_MEMORY);
    }
    return size > 0 ? size : 1;
}

static void *allocate(size_t size)
{
    return granted(malloc(checked(size)));
}

static void *allocate_zeroed(size_t count, size_t size)
{
    size_t bytes = 0;
    return granted(
        calloc(checked(__builtin_mul_overflow(count, size, &bytes) ? SIZE_MAX : bytes), 1));
}

static void *reallocate(void *block, size_t size)
{
    return granted(realloc(block, checked(size)));
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(block, size);
}

void heap_confine(uint64_t limit)
{
    /* Arrays grow by doubling, so half of a request may never be used. */
    largest_request = limit > 0 ? 2 * limit : platform_memory();
    platform_tune_heap(bounds_address_space() > 0);
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
    mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
}
