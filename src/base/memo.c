#include "segrecalc/base/memo.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/record.h"
#include "segrecalc/base/table.h"
#include "segrecalc/base/text.h"

#include <string.h>

enum { DOUBT_MARK = '?' };

typedef struct {
    void *value;
    size_t size;
} entry;

struct memo {
    table entries;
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
    for (size_t i = 0; i < facts->entries.capacity; i++) {
        entry *held = facts->entries.slots[i].value;
        if (held != NULL) {
            memory_free(held->value);
            memory_free(held);
        }
    }
    table_clear(&facts->entries);
    memory_free(facts);
}

void memo_watch(memo *facts, memo_watcher watcher, void *data)
{
    facts->watcher = watcher;
    facts->watcher_data = data;
}

static entry *find(const memo *facts, const char *key)
{
    return facts != NULL ? table_get(&facts->entries, key, strlen(key)) : NULL;
}

static void store(memo *facts, const char *key, const void *value, size_t size)
{
    entry *place = find(facts, key);
    if (place == NULL) {
        place = memory_new(1, sizeof(entry));
        table_set(&facts->entries, key, place);
    }
    void *copy = memory_copy(value, size, 1);
    memory_free(place->value);
    place->value = copy;
    place->size = size;
    if (facts->watcher != NULL) {
        facts->watcher(facts->watcher_data, key, copy, size);
    }
}

/* The doubt about a fact is another fact, so that it travels with it from a worker. */
static char *doubt_key(const char *key)
{
    text_buffer text = {0};
    text_add_format(&text, "%c%s", DOUBT_MARK, key);
    return text_take(&text);
}

static certainty certainty_of(const memo *facts, const char *key)
{
    char *marked = doubt_key(key);
    const entry *doubt = find(facts, marked);
    memory_free(marked);
    return doubt != NULL ? *(const certainty *)doubt->value : CERTAINTY_PROVED;
}

void memo_put(memo *facts, const char *key, const void *value, size_t size)
{
    if (facts == NULL) {
        return;
    }
    const certainty level = record_certainty();
    if (key[0] != DOUBT_MARK && level > certainty_of(facts, key)) {
        char *marked = doubt_key(key);
        store(facts, marked, &level, sizeof level);
        memory_free(marked);
    }
    store(facts, key, value, size);
}

const void *memo_get(const memo *facts, const char *key, size_t *size)
{
    const entry *place = find(facts, key);
    if (place == NULL) {
        return NULL;
    }
    record_doubt(certainty_of(facts, key));
    if (size != NULL) {
        *size = place->size;
    }
    return place->value;
}
