#include "segrecalc/base/table.h"

#include "segrecalc/base/memory.h"

#include <stdint.h>
#include <string.h>

void table_clear(table *t)
{
    for (size_t i = 0; i < t->capacity; i++) {
        memory_free(t->slots[i].key);
    }
    memory_free(t->slots);
    *t = (table){0};
}

/* FNV-1a, with linear probing in a table that is at most half full. */
static table_slot *find(const table *t, const char *key, size_t length)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)key[i]) * UINT64_C(0x100000001b3);
    }
    for (hash ^= hash >> 32;; hash++) {
        table_slot *slot = &t->slots[hash & (t->capacity - 1)];
        if (slot->key == NULL ||
            (strncmp(slot->key, key, length) == 0 && slot->key[length] == '\0')) {
            return slot;
        }
    }
}

void *table_get(const table *t, const char *key, size_t length)
{
    return t->capacity == 0 ? NULL : find(t, key, length)->value;
}

static void grow(table *t)
{
    const table old = *t;
    t->capacity = old.capacity == 0 ? 32 : 2 * old.capacity;
    t->slots = memory_new(t->capacity, sizeof(table_slot));
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].key != NULL) {
            *find(t, old.slots[i].key, strlen(old.slots[i].key)) = old.slots[i];
        }
    }
    memory_free(old.slots);
}

void *table_set(table *t, const char *key, void *value)
{
    if (2 * t->used >= t->capacity) {
        grow(t);
    }
    table_slot *slot = find(t, key, strlen(key));
    if (slot->key == NULL) {
        slot->key = memory_copy_text(key);
        t->used++;
    }
    void *old = slot->value;
    slot->value = value;
    return old;
}
