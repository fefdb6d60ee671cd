#include "segrecalc/read/scope.h"

#include "segrecalc/base/memory.h"

#include <stdlib.h>
#include <string.h>

entry *entry_new(const char *name, entry_role role)
{
    entry *e = memory_new(1, sizeof(entry));
    e->name = name == NULL ? NULL : memory_copy_text(name);
    e->role = role;
    fmpz_init(e->integer);
    quantity_init(&e->quantity);
    return e;
}

entry *entry_new_object(const char *name, const object *value, ring_origin origin)
{
    entry *e = entry_new(name, ENTRY_OBJECT);
    e->object = *value;
    e->object.name = e->name;
    e->origin = origin;
    e->facts = value->kind == OBJECT_IDEAL ? memo_new() : NULL;
    return e;
}

void entry_free(entry *e)
{
    if (e == NULL) {
        return;
    }
    if (e->role == ENTRY_OBJECT) {
        object_clear(&e->object);
    }
    ring_release(e->source);
    memo_free(e->facts);
    fmpz_clear(e->integer);
    quantity_clear(&e->quantity);
    memory_free(e->name);
    memory_free(e);
}

void scope_clear(scope *names)
{
    for (size_t i = 0; i < names->entries.capacity; i++) {
        entry_free(names->entries.slots[i].value);
    }
    for (size_t i = 0; i < names->parameter_count; i++) {
        memory_free(names->parameters[i]);
    }
    memory_free((void *)names->parameters);
    table_clear(&names->entries);
    entry_free(names->last_answer);
    variables_use(&names->current, NULL);
    memory_free(names->journal);
}

entry *scope_find(const scope *names, const char *name)
{
    return table_get(&names->entries, name, strlen(name));
}

static bool is_object(const entry *e, object_kind kind)
{
    return e != NULL && e->role == ENTRY_OBJECT && e->object.kind == kind;
}

entry *scope_find_object(const scope *names, const char *name, object_kind kind)
{
    entry *e = scope_find(names, name);
    return is_object(e, kind) ? e : NULL;
}

bool scope_is_parameter(const scope *names, const char *name)
{
    const entry *e = scope_find(names, name);
    return e != NULL && e->role == ENTRY_PARAMETER;
}

bool scope_declares(const scope *names, const char *name)
{
    return variables_find(&names->current, name, strlen(name)) >= 0 ||
           scope_find(names, name) != NULL;
}

static void replace(scope *names, const char *name, entry *e)
{
    entry *previous = table_set(&names->entries, name, e);
    if (previous == names->last_ideal) {
        names->last_ideal = NULL;
    }
    if (names->marks == 0) {
        entry_free(previous);
        return;
    }
    names->journal =
        memory_reserve(names->journal, &names->capacity, names->changes + 1, sizeof(scope_change));
    names->journal[names->changes++] = (scope_change){memory_copy_text(name), previous};
}

static void note_parameter(scope *names, const char *name)
{
    for (size_t i = 0; i < names->parameter_count; i++) {
        if (strcmp(names->parameters[i], name) == 0) {
            return;
        }
    }
    names->parameters =
        (char **)memory_reserve((void *)names->parameters, &names->parameter_capacity,
                                names->parameter_count + 1, sizeof(char *));
    names->parameters[names->parameter_count++] = memory_copy_text(name);
}

void scope_define(scope *names, entry *e)
{
    if (e->role == ENTRY_PARAMETER) {
        note_parameter(names, e->name);
    }
    e->serial = ++names->serial;
    names->has_doubts |= e->doubt.level != CERTAINTY_PROVED;
    replace(names, e->name, e);
    if (is_object(e, OBJECT_IDEAL)) {
        names->last_ideal = e;
    }
}

void scope_delete(scope *names, const char *name)
{
    replace(names, name, NULL);
}

void scope_use(scope *names, ring *r, ring_origin origin)
{
    variables_use(&names->current, r);
    names->origin = origin;
}

bool scope_has_exponent_letter(const variable_index *index, char letter)
{
    return variables_find(index, &letter, 1) >= 0 || index->numbered[(unsigned char)letter];
}

dialect scope_dialect(const scope *names)
{
    const variable_index *index = &names->current;
    const bool exact = index->ring != NULL && index->ring->kind != RING_COMPLEX;
    return (dialect){.e_is_variable = exact && (scope_has_exponent_letter(index, 'e') ||
                                                scope_has_exponent_letter(index, 'E')),
                     .singular = names->origin == ORIGIN_SINGULAR,
                     .names = names};
}

entry *scope_last_ideal(scope *names)
{
    if (names->last_ideal != NULL) {
        return names->last_ideal;
    }
    for (size_t i = 0; i < names->entries.capacity; i++) {
        entry *e = names->entries.slots[i].value;
        if (is_object(e, OBJECT_IDEAL) &&
            (names->last_ideal == NULL || e->serial > names->last_ideal->serial)) {
            names->last_ideal = e;
        }
    }
    return names->last_ideal;
}

static int by_serial(const void *a, const void *b)
{
    const uint64_t first = (*(entry *const *)a)->serial;
    const uint64_t second = (*(entry *const *)b)->serial;
    return (first > second) - (first < second);
}

entry **scope_entries(size_t *count, const scope *names)
{
    entry **list = (entry **)memory_new(names->entries.used, sizeof(entry *));
    *count = 0;
    for (size_t i = 0; i < names->entries.capacity; i++) {
        if (names->entries.slots[i].value != NULL) {
            list[(*count)++] = names->entries.slots[i].value;
        }
    }
    qsort((void *)list, *count, sizeof(entry *), by_serial);
    return list;
}

void scope_suggest(suggestion *search, const scope *names)
{
    /* A script with very many names may have as many errors, and must stay linear. */
    enum { MOST_SLOTS = 2048 };
    for (size_t i = 0; i < names->entries.capacity && i < MOST_SLOTS; i++) {
        if (names->entries.slots[i].value != NULL) {
            suggestion_consider(search, names->entries.slots[i].key);
        }
    }
}

lifted_name scope_lift(scope *names, const char *name)
{
    names->last_ideal = NULL;
    return (lifted_name){table_set(&names->entries, name, NULL), names->changes};
}

void scope_put_back(scope *names, const char *name, lifted_name lifted)
{
    entry_free(table_set(&names->entries, name, lifted.meaning));
    names->last_ideal = NULL;
    size_t kept = lifted.changes;
    for (size_t i = kept; i < names->changes; i++) {
        if (strcmp(names->journal[i].name, name) == 0) {
            entry_free(names->journal[i].previous);
            memory_free(names->journal[i].name);
        } else {
            names->journal[kept++] = names->journal[i];
        }
    }
    names->changes = kept;
}

scope_mark scope_begin(scope *names)
{
    ring *r = names->current.ring;
    names->marks++;
    return (scope_mark){names->changes, r == NULL ? NULL : ring_retain(r), names->origin};
}

void scope_end(scope *names, scope_mark mark, bool keep)
{
    names->marks--;
    while (names->changes > mark.changes && (!keep || names->marks == 0)) {
        const scope_change *change = &names->journal[--names->changes];
        entry_free(keep ? change->previous
                        : table_set(&names->entries, change->name, change->previous));
        memory_free(change->name);
    }
    if (!keep) {
        names->last_ideal = NULL;
        scope_use(names, mark.ring, mark.origin);
    }
    ring_release(mark.ring);
}
