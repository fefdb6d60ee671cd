/* A polynomial, matrix or ideal as the statement that defines it, with its factors and the way in
 * which it was made. */
#include "save_object.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/notation.h"
#include "segrecalc/ring/symbols.h"

#include <string.h>

static const char *const functions[] = {[CONSTRUCTION_MINORS] = "minors",
                                        [CONSTRUCTION_PFAFFIANS] = "pfaffians",
                                        [CONSTRUCTION_IMAGE] = "image"};

static bool is_declared(const char *name, const scope *names, ring *base)
{
    variable_index variables = {0};
    variables_use(&variables, base);
    const bool declared =
        scope_find(names, name) != NULL || variables_find(&variables, name, strlen(name)) >= 0;
    variables_use(&variables, NULL);
    return declared;
}

/* The function cannot be called where its word names something else. */
static bool is_rebuilt(const object *value, const scope *names)
{
    return value->made_count > 0 &&
           !is_declared(functions[value->made.kind], names, ring_base(value->made.entries.ring)) &&
           (value->made.kind != CONSTRUCTION_IMAGE || value->made_first == 0);
}

ring *saved_object_ring(const object *value, const scope *names)
{
    return ring_base(is_rebuilt(value, names) ? value->made.entries.ring : value->contents.ring);
}

static void write_rows(FILE *file, const ideal *entries, size_t columns)
{
    for (size_t i = 0; i < entries->count; i++) {
        (void)fputs(i == 0 ? "[\n  [" : i % columns == 0 ? "],\n  [" : ", ", file);
        notation_print(file, &entries->generators[i], entries->ring);
    }
    (void)fputs("]]", file);
}

static void write_construction(FILE *file, const construction *made)
{
    const ideal *entries = &made->entries;
    (void)fprintf(file, "%s(", functions[made->kind]);
    if (made->kind != CONSTRUCTION_IMAGE) {
        (void)fprintf(file, "%zu, ", made->size);
        write_rows(file, entries, made->columns);
    }
    for (size_t i = 0; made->kind == CONSTRUCTION_IMAGE && i < entries->count; i++) {
        (void)fputs(i > 0 ? ", " : "", file);
        notation_print(file, &entries->generators[i], entries->ring);
    }
    (void)fputc(')', file);
}

static void write_generators(FILE *file, const object *value, bool rebuilt)
{
    const ideal *contents = &value->contents;
    (void)fputs(contents->count == 0 ? " ()" : "", file);
    for (size_t i = 0; i < contents->count; i++) {
        (void)fputs(i > 0 ? ",\n  " : contents->count > 1 ? "\n  " : " ", file);
        if (rebuilt && i == value->made_first) {
            write_construction(file, &value->made);
            i += value->made_count - 1;
        } else {
            notation_print(file, &contents->generators[i], contents->ring);
        }
    }
}

static void write_definition(FILE *file, const object *value, bool rebuilt)
{
    static const char *const keywords[] = {
        [OBJECT_POLY] = "poly", [OBJECT_MATRIX] = "matrix", [OBJECT_IDEAL] = "ideal"};
    (void)fprintf(file, "%s %s =", keywords[value->kind], value->name);
    if (value->product.factors.count > 0) {
        char *text = factor_list_text(&value->product, false);
        (void)fprintf(file, " %s", text);
        memory_free(text);
    } else if (value->kind == OBJECT_MATRIX) {
        (void)fputc(' ', file);
        write_rows(file, &value->contents, value->columns);
    } else {
        write_generators(file, value, rebuilt);
    }
    (void)fputc('\n', file);
}

/* Whether an object that is written before this one, or else after it, holds the general form. */
static bool is_held_by_other(const char *symbol, const object *value, bool before,
                             const scope *names)
{
    const uint64_t serial = scope_find(names, value->name)->serial;
    for (size_t i = 0; i < names->entries.capacity; i++) {
        const entry *e = names->entries.slots[i].value;
        if (e != NULL && e->role == ENTRY_OBJECT && e->serial != serial &&
            (e->serial < serial) == before && object_holds_parameter(&e->object, symbol)) {
            return true;
        }
    }
    return false;
}

/* A name that is free in the session, for a general form. Release it with memory_free. */
static char *spare_name(const char *symbol, const scope *names, ring *base)
{
    text_buffer name = {0};
    text_add_bytes(&name, symbol, strcspn(symbol, "("));
    while (is_declared(name.bytes, names, base)) {
        text_add(&name, "x");
    }
    return text_take(&name);
}

/* A general form has such a name from before its first use until after its last. */
static void write_forms(FILE *file, const object *value, bool before, const scope *names)
{
    const ideal *const lists[] = {&value->contents, &value->made.entries, NULL};
    for (const ideal *const *list = lists; *list != NULL; list++) {
        const ring *r = (*list)->ring;
        for (int i = 0; r != NULL && i < r->parameters; i++) {
            const char *symbol = r->names[r->base->variables + i];
            const bool seen = list > lists && symbol_find_parameter(lists[0]->ring, symbol) >= 0;
            if (seen || !symbol_is_form(symbol) || !object_holds_parameter(value, symbol) ||
                is_held_by_other(symbol, value, before, names)) {
                continue;
            }
            char *name = spare_name(symbol, names, r->base);
            if (before) {
                (void)fprintf(file, "poly %s = %s%s\n", name,
                              is_declared("general", names, r->base) ? "General" : "general",
                              strchr(symbol, '('));
            } else {
                (void)fprintf(file, "delete %s\n", name);
            }
            memory_free(name);
        }
    }
}

/* Gives a borrowed list a ring, to be released, in which its general forms have those names. */
static void rename_forms(ideal *list, const scope *names)
{
    ring *r = list->ring;
    if (r == NULL || r->base == NULL) {
        list->ring = r == NULL ? NULL : ring_retain(r);
        return;
    }
    char **symbols = (char **)memory_new((size_t)r->parameters, sizeof(char *));
    for (int i = 0; i < r->parameters; i++) {
        const char *symbol = r->names[r->base->variables + i];
        symbols[i] =
            symbol_is_form(symbol) ? spare_name(symbol, names, r->base) : memory_copy_text(symbol);
    }
    list->ring = ring_new_symbolic(r->base, (const char *const *)symbols, r->parameters);
    for (int i = 0; i < r->parameters; i++) {
        memory_free(symbols[i]);
    }
    memory_free((void *)symbols);
}

void saved_object_write(FILE *file, const object *value, const scope *names)
{
    object renamed = *value;
    ideal *const parts[] = {&renamed.contents, &renamed.product.factors, &renamed.made.entries,
                            NULL};
    for (ideal *const *part = parts; *part != NULL; part++) {
        rename_forms(*part, names);
    }
    write_forms(file, value, true, names);
    write_definition(file, &renamed, is_rebuilt(value, names));
    write_forms(file, value, false, names);
    for (ideal *const *part = parts; *part != NULL; part++) {
        ring_release((*part)->ring);
    }
}
