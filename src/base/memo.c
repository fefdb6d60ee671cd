#include "segrecalc/base/memo.h"

#include "segrecalc/base/memory.h"

#include <string.h>

typedef struct {
    char *key;
    void *value;
    size_t size;
} entry;

struct memo {
    entry *entries;
    size_t count, capacity;
    memo_watcher watcher;
    void *watcher_data;
};

memo *memo_new(void)
{
    return memory_new(1, sizeof(memo));
}

void memo_free(memo *facts)
{
    if (facts == NULL) {
        return;
    }
    for (size_t i = 0; i < facts->count; i++) {
        memory_free(facts->entries[i].key);
        memory_free(facts->entries[i].value);
    }
    memory_free(facts->entries);
    memory_free(facts);
}

void memo_watch(memo *facts, memo_watcher watcher, void *data)
{
    facts->watcher = watcher;
    facts->watcher_data = data;
}

static entry *find(const memo *facts, const char *key)
{
    for (size_t i = 0; facts != NULL && i < facts->count; i++) {
        if (strcmp(facts->entries[i].key, key) == 0) {
            return &facts->entries[i];
        }
    }
    return NULL;
}

void memo_put(memo *facts, const char *key, const void *value, size_t size)
{
    if (facts == NULL) {
        return;
    }
    entry *place = find(facts, key);
    if (place == NULL) {
        facts->entries =
            memory_reserve(facts->entries, &facts->capacity, facts->count + 1, sizeof(entry));
        place = &facts->entries[facts->count++];
        *place = (entry){.key = memory_copy_text(key)};
    }
    void *copy = memory_copy(value, size, 1);
    memory_free(place->value);
    place->value = copy;
    place->size = size;
    if (facts->watcher != NULL) {
        facts->watcher(facts->watcher_data, key, copy, size);
    }
}

const void *memo_get(const memo *facts, const char *key, size_t *size)
{
    const entry *place = find(facts, key);
    if (place == NULL) {
        return NULL;
    }
    if (size != NULL) {
        *size = place->size;
    }
    return place->value;
}
