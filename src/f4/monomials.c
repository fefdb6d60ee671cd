#include "monomials.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/sort.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOT_BITS = 8 };

void monomial_order_init(monomial_order *order, int variables, const f4_options *how)
{
    *order = (monomial_order){
        .variables = variables,
        .eliminated = how->eliminated,
        .positions = how->positions,
        .product_order = how->product_order,
        .chunks = variables > 0 ? ((size_t)variables - 1) / CHUNK_EXPONENTS + 1 : 1,
        .weights = memory_new((size_t)variables, sizeof(uint32_t)),
        .hash_weights = memory_new((size_t)variables, sizeof(uint32_t)),
    };
    rng random = rng_stream(0, 0);
    for (int i = 0; i < variables; i++) {
        order->weights[i] = how->weights != NULL ? (uint32_t)how->weights[i] : 1;
        order->hash_weights[i] = (uint32_t)rng_next(&random) | 1;
    }
}

void monomial_order_clear(monomial_order *order)
{
    memory_free(order->weights);
    memory_free(order->hash_weights);
}

static size_t first_slot(const monomial_table *table, uint32_t hash)
{
    return (size_t)(((uint64_t)hash << 32) >> (64 - table->slot_bits));
}

/* Makes room for `extra` monomials and one more, which serves as scratch space. */
static void reserve(monomial_table *table, size_t extra)
{
    if (table->count + extra < table->capacity) {
        return;
    }
    while (table->count + extra >= table->capacity) {
        table->capacity = (size_t)1 << table->slot_bits++;
    }
    table->exponents =
        memory_resize(table->exponents, table->capacity * table->order->chunks, sizeof(chunk));
    table->summaries = memory_resize(table->summaries, table->capacity, sizeof(monomial_summary));
    memory_free(table->slots);
    table->slots = memory_new(2 * table->capacity, sizeof(monomial_slot));
    for (uint32_t id = 0; id < table->count; id++) {
        size_t slot = first_slot(table, table->summaries[id].hash);
        while (table->slots[slot].successor != 0) {
            slot = (slot + 1) & (2 * table->capacity - 1);
        }
        table->slots[slot] = (monomial_slot){table->summaries[id].hash, id + 1};
    }
}

void monomial_table_init(monomial_table *table, const monomial_order *order)
{
    *table = (monomial_table){.order = order, .slot_bits = FIRST_SLOT_BITS};
    reserve(table, 0);
}

void monomial_table_clear(monomial_table *table)
{
    memory_free(table->exponents);
    memory_free(table->summaries);
    memory_free(table->slots);
}

/* Finds or adds the product of a and b. There is room for it. */
static inline monomial_id find_product(monomial_table *table, const chunk *a, const chunk *b,
                                       monomial_summary summary, size_t chunks)
{
    size_t slot = first_slot(table, summary.hash);
    for (; table->slots[slot].successor != 0; slot = (slot + 1) & (2 * table->capacity - 1)) {
        if (table->slots[slot].hash != summary.hash) {
            continue;
        }
        const monomial_id id = table->slots[slot].successor - 1;
        chunk difference = {0};
        for (size_t i = 0; i < chunks; i++) {
            difference |= (a[i] + b[i]) ^ table->exponents[id * chunks + i];
        }
        if (chunk_is_zero(difference)) {
            return id;
        }
    }
    const monomial_id id = (monomial_id)table->count++;
    for (size_t i = 0; i < chunks; i++) {
        table->exponents[id * chunks + i] = a[i] + b[i];
    }
    table->summaries[id] = summary;
    table->slots[slot] = (monomial_slot){summary.hash, id + 1};
    return id;
}

monomial_id monomial_insert(monomial_table *table, const exponent *exponents)
{
    const monomial_order *order = table->order;
    reserve(table, 1);
    monomial_summary summary = {0};
    for (int i = 0; i < order->variables; i++) {
        summary.hash += order->hash_weights[i] * exponents[i];
        summary.degree += order->weights[i] * exponents[i];
        if (i + 1 == order->eliminated) {
            summary.eliminated_degree = summary.degree;
        }
    }
    chunk *padded = table->exponents + table->count * order->chunks;
    const chunk *one = padded + order->chunks;
    memset(padded, 0, 2 * order->chunks * sizeof(chunk));
    memcpy(padded, exponents, (size_t)order->variables * sizeof(exponent));
    return find_product(table, padded, one, summary, order->chunks);
}

static inline void shift_terms(monomial_id *products, monomial_table *table, monomial_id target,
                               const monomial_table *source, const monomial_id *terms,
                               size_t length, size_t chunks)
{
    chunk *factor = table->exponents + (table->count + length) * chunks;
    for (size_t i = 0; i < chunks; i++) {
        factor[i] = monomial_chunks(table, target)[i] - monomial_chunks(source, terms[0])[i];
    }
    const monomial_summary from = source->summaries[terms[0]];
    const monomial_summary to = table->summaries[target];
    for (size_t i = 0; i < length; i++) {
        monomial_summary summary = source->summaries[terms[i]];
        summary.hash += to.hash - from.hash;
        summary.degree += to.degree - from.degree;
        summary.eliminated_degree += to.eliminated_degree - from.eliminated_degree;
        products[i] =
            find_product(table, factor, source->exponents + terms[i] * chunks, summary, chunks);
    }
}

void monomial_shift(monomial_id *products, monomial_table *table, monomial_id target,
                    const monomial_table *source, const monomial_id *terms, size_t length)
{
    reserve(table, length);
    /* The common widths are constants, so that their loops unroll. */
    if (table->order->chunks == 1) {
        shift_terms(products, table, target, source, terms, length, 1);
    } else if (table->order->chunks == 2) {
        shift_terms(products, table, target, source, terms, length, 2);
    } else {
        shift_terms(products, table, target, source, terms, length, table->order->chunks);
    }
}

uint64_t monomial_mask(const exponent *exponents, int variables)
{
    const int width = variables < 4 ? 16 : variables <= 64 ? 64 / variables : 1;
    uint64_t mask = 0;
    for (int i = 0; i < variables; i++) {
        const int filled = exponents[i] < width ? exponents[i] : width;
        mask |= ((UINT64_C(1) << filled) - 1) << (i * width % 64);
    }
    return mask;
}

/* In the first `count` variables. */
static int compare_reversed(const monomial_table *table, monomial_id a, monomial_id b, int count)
{
    const exponent *of_a = monomial_exponents(table, a);
    const exponent *of_b = monomial_exponents(table, b);
    for (int i = count - 1; i >= 0; i--) {
        if (of_a[i] != of_b[i]) {
            return of_b[i] - of_a[i];
        }
    }
    return 0;
}

int monomial_compare(const monomial_table *table, monomial_id a, monomial_id b)
{
    const monomial_summary *first = &table->summaries[a];
    const monomial_summary *second = &table->summaries[b];
    if (first->eliminated_degree != second->eliminated_degree) {
        return first->eliminated_degree > second->eliminated_degree ? 1 : -1;
    }
    const monomial_order *order = table->order;
    const int in_front =
        order->product_order ? compare_reversed(table, a, b, order->eliminated) : 0;
    if (in_front != 0) {
        return in_front;
    }
    if (first->degree != second->degree) {
        return first->degree > second->degree ? 1 : -1;
    }
    return compare_reversed(table, a, b, order->variables);
}

static int compare_falling(const void *a, const void *b, void *table)
{
    return monomial_compare(table, *(const monomial_id *)b, *(const monomial_id *)a);
}

void monomial_sort_falling(monomial_id *ids, size_t count, const monomial_table *table)
{
    size_t sorted = 1;
    while (sorted < count && monomial_compare(table, ids[sorted - 1], ids[sorted]) >= 0) {
        sorted++;
    }
    if (sorted < count) {
        sort_with(ids, count, sizeof(monomial_id), compare_falling, (void *)table);
    }
}
