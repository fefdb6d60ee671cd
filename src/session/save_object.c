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

/* The function cannot be called where its word names something else. */
static bool is_rebuilt(const object *value, const scope *names)
{
    if (value->made_count == 0) {
        return false;
    }
    const char *function = functions[value->made.kind];
    variable_index variables = {0};
    variables_use(&variables, ring_base(value->made.entries.ring));
    const bool hidden = scope_find(names, function) != NULL ||
                        variables_find(&variables, function, strlen(function)) >= 0;
    variables_use(&variables, NULL);
    return !hidden && (value->made.kind != CONSTRUCTION_IMAGE || value->made_first == 0);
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

void saved_object_write(FILE *file, const object *value, const scope *names)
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
        write_generators(file, value, is_rebuilt(value, names));
    }
    (void)fputc('\n', file);
}
