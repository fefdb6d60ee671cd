/* Allocation that never returns NULL. It goes through FLINT, so that running out of memory takes
 * one path wherever it happens: the worker process ends and the session reports it. */
#ifndef SEGRECALC_BASE_MEMORY_H
#define SEGRECALC_BASE_MEMORY_H

#include <stddef.h>

/* A zeroed array. */
void *memory_new(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);
void *memory_copy(const void *block, size_t count, size_t size);
char *memory_copy_text(const char *text);
void memory_free(void *block);

/* Returns `block`, moved if need be, with room for `needed` items. Growth is geometric. */
void *memory_reserve(void *block, size_t *capacity, size_t needed, size_t size);

#endif
