/* A hash table from text to pointers. A key that was never set has the value NULL. */
#ifndef SEGRECALC_BASE_TABLE_H
#define SEGRECALC_BASE_TABLE_H

#include <stddef.h>

typedef struct {
    char *key;
    void *value;
} table_slot;

/* Start from all zeros. */
typedef struct {
    table_slot *slots;
    size_t used, capacity;
} table;

void table_clear(table *t);
void *table_get(const table *t, const char *key, size_t length);
/* Copies the key. Returns the value that it had. */
void *table_set(table *t, const char *key, void *value);

#endif
