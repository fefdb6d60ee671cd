/* Many monomials are sorted by radix, on the first 64 bits of all that the order compares. */
#include "monomials.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/sort.h"

enum { FEW = 128, KEY_BITS = 64, DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

typedef struct {
    uint64_t key;
    monomial_id id;
} keyed;

typedef struct {
    keyed *items;
    size_t count;
    const monomial_table *table;
    int bits; /* past KEY_BITS if something did not fit */
} key_list;

static bool has_room(key_list *keys, int width)
{
    keys->bits += width;
    return width > 0 && keys->bits <= KEY_BITS;
}

static uint32_t degree_of(const key_list *keys, size_t i, bool eliminated)
{
    const monomial_summary *summary = &keys->table->summaries[keys->items[i].id];
    return eliminated ? summary->eliminated_degree : summary->degree;
}

static void append_degree(key_list *keys, bool eliminated)
{
    uint32_t any = 0;
    for (size_t i = 0; i < keys->count; i++) {
        any |= degree_of(keys, i, eliminated);
    }
    const int width = (int)FLINT_BIT_COUNT(any);
    if (has_room(keys, width)) {
        for (size_t i = 0; i < keys->count; i++) {
            keys->items[i].key = keys->items[i].key << width | degree_of(keys, i, eliminated);
        }
    }
}

/* From the last of `variables` back, each exponent taken from `ceiling`. */
static void append_reversed(key_list *keys, const exponent *ceiling, int variables)
{
    int places[KEY_BITS];
    int widths[KEY_BITS];
    int used = 0;
    for (int v = variables - 1; v >= 0; v--) {
        const int width = (int)FLINT_BIT_COUNT(ceiling[v]);
        if (has_room(keys, width)) {
            places[used] = v;
            widths[used++] = width;
        }
    }
    for (size_t i = 0; i < keys->count; i++) {
        const exponent *exponents = monomial_exponents(keys->table, keys->items[i].id);
        uint64_t key = keys->items[i].key;
        for (int j = 0; j < used; j++) {
            key = key << widths[j] | (uint64_t)(ceiling[places[j]] - exponents[places[j]]);
        }
        keys->items[i].key = key;
    }
}

static void make_keys(key_list *keys)
{
    const monomial_order *order = keys->table->order;
    chunk *ceiling = memory_new(order->chunks, sizeof(chunk));
    for (size_t i = 0; i < keys->count; i++) {
        for (size_t j = 0; j < order->chunks; j++) {
            ceiling[j] |= monomial_chunks(keys->table, keys->items[i].id)[j];
        }
    }
    if (order->eliminated > 0) {
        append_degree(keys, true);
    }
    if (order->product_order) {
        append_reversed(keys, (const exponent *)ceiling, order->eliminated);
    }
    append_degree(keys, false);
    append_reversed(keys, (const exponent *)ceiling, order->variables);
    memory_free(ceiling);
}

static void sort_keys(key_list *keys)
{
    keyed *spare = memory_resize(NULL, keys->count, sizeof(keyed));
    for (int shift = 0; shift < keys->bits && shift < KEY_BITS; shift += DIGIT_BITS) {
        size_t starts[DIGITS + 1] = {0};
        keyed *items = keys->items;
        for (size_t i = 0; i < keys->count; i++) {
            starts[(items[i].key >> shift) % DIGITS + 1]++;
        }
        for (size_t digit = 1; digit < DIGITS; digit++) {
            starts[digit] += starts[digit - 1];
        }
        for (size_t i = 0; i < keys->count; i++) {
            spare[starts[(items[i].key >> shift) % DIGITS]++] = items[i];
        }
        keys->items = spare;
        spare = items;
    }
    memory_free(spare);
}

static int compare_ids(const void *a, const void *b, void *table)
{
    return monomial_compare(table, *(const monomial_id *)a, *(const monomial_id *)b);
}

static void sort_by_keys(monomial_id *ids, size_t count, const monomial_table *table)
{
    key_list keys = {memory_new(count, sizeof(keyed)), count, table, 0};
    for (size_t i = 0; i < count; i++) {
        keys.items[i].id = ids[i];
    }
    make_keys(&keys);
    sort_keys(&keys);
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (; end < count && keys.items[end].key == keys.items[first].key; end++) {
            ids[end] = keys.items[end].id;
        }
        if (end - first > 1) {
            sort_with(ids + first, end - first, sizeof(monomial_id), compare_ids, (void *)table);
        }
    }
    memory_free(keys.items);
}

void monomial_sort_rising(monomial_id *ids, size_t count, const monomial_table *table)
{
    size_t sorted = 1;
    while (sorted < count && monomial_compare(table, ids[sorted - 1], ids[sorted]) <= 0) {
        sorted++;
    }
    if (sorted < count && count <= FEW) {
        sort_with(ids, count, sizeof(monomial_id), compare_ids, (void *)table);
    } else if (sorted < count) {
        sort_by_keys(ids, count, table);
    }
}
