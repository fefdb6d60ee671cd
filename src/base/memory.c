#include "segrecalc/base/memory.h"

#include <flint/flint.h>
#include <stdint.h>
#include <string.h>

/* An overflow becomes a request that no allocator can meet; FLINT also refuses zero bytes. */
static size_t bytes_for(size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes)) {
        return PTRDIFF_MAX;
    }
    return bytes > 0 ? bytes : 1;
}

void *memory_new(size_t count, size_t size)
{
    return flint_calloc(bytes_for(count, size), 1);
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return flint_realloc(block, bytes_for(count, size));
}

void *memory_copy(const void *block, size_t count, size_t size)
{
    void *copy = flint_malloc(bytes_for(count, size));
    if (count > 0) {
        memcpy(copy, block, count * size);
    }
    return copy;
}

char *memory_copy_text(const char *text)
{
    return memory_copy(text, strlen(text) + 1, 1);
}

void memory_free(void *block)
{
    flint_free(block);
}

void *memory_reserve(void *block, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity) {
        return block;
    }
    *capacity = needed > 2 * *capacity ? needed : 2 * *capacity;
    return memory_resize(block, *capacity, size);
}
