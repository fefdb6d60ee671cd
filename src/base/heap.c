#include "heap.h"

#include "bounds.h"
#include "segrecalc/base/platform.h"

#include <gmp.h>

#include <flint/flint.h>
#include <stdlib.h>
#include <unistd.h>

/* Under a lower limit, large pages would take too much of it. */
enum { ROOMY = 256 << 20 };

static uint64_t largest_request = UINT64_MAX;
static bool in_worker, roomy;

static void *granted(void *block, size_t size)
{
    if (block == NULL && in_worker) {
        _exit(EXIT_NO_MEMORY);
    }
    if (block != NULL && roomy) {
        platform_note_block(block, size);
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
    return granted(malloc(checked(size)), size);
}

static void *allocate_zeroed(size_t count, size_t size)
{
    size_t bytes = 0;
    bytes = __builtin_mul_overflow(count, size, &bytes) ? SIZE_MAX : bytes;
    return granted(calloc(checked(bytes), 1), bytes);
}

static void *reallocate(void *block, size_t size)
{
    return granted(realloc(block, checked(size)), size);
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(block, size);
}

static void take_over(uint64_t limit)
{
    const bool cramped = bounds_address_space() > 0;
    roomy = !cramped && (limit > 0 ? limit : bounds_machine()) >= ROOMY;
    platform_tune_heap(cramped);
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
}

void heap_expect_bulk(void)
{
    take_over(0);
}

void heap_confine(uint64_t limit)
{
    /* Arrays grow by doubling, so half of a request may never be used. */
    largest_request = limit > 0 ? 2 * limit : platform_memory();
    in_worker = true;
    take_over(limit);
    mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
}
