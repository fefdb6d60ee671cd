#include "monomials.h"

#include "segrecalc/base/memory.h"

#include <sched.h>
#include <string.h>

enum { FIRST_SLOT_BITS = 8, PATIENT_SPINS = 1000 };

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

static size_t first_slot(int slot_bits, uint32_t hash)
{
    return (size_t)(((uint64_t)hash << 32) >> (64 - slot_bits));
}

static uint64_t slot_for(uint32_t hash, monomial_id id)
{
    return (uint64_t)hash << 32 | (id + 1);
}

void monomial_table_reserve(monomial_table *table, size_t extra)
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
    memory_free((void *)table->slots);
    table->slots = memory_new(2 * table->capacity, sizeof(monomial_slot));
    for (uint32_t id = 0; id < table->count; id++) {
        size_t slot = first_slot(table->slot_bits, table->summaries[id].hash);
        while (table->slots[slot] != 0) {
            slot = (slot + 1) & (2 * table->capacity - 1);
        }
        atomic_init(&table->slots[slot], slot_for(table->summaries[id].hash, id));
    }
}

void monomial_table_init(monomial_table *table, const monomial_order *order)
{
    *table = (monomial_table){.order = order, .slot_bits = FIRST_SLOT_BITS};
    monomial_table_reserve(table, 0);
}

void monomial_table_clear(monomial_table *table)
{
    memory_free(table->exponents);
    memory_free(table->summaries);
    memory_free((void *)table->slots);
}

/* What a search reads of a table. A copy keeps threads off the cache line that adding writes to. */
typedef struct {
    const monomial_slot *slots;
    const chunk *exponents;
    int slot_bits;
} table_view;

static table_view view_of(const monomial_table *table)
{
    return (table_view){table->slots, table->exponents, table->slot_bits};
}

/* The number plus one of the product of a and b; or 0, and `*empty` is the slot for it. */
static inline uint32_t look_up(size_t *empty, table_view view, const chunk *a, const chunk *b,
                               uint32_t hash, size_t chunks)
{
    const size_t last = ((size_t)1 << view.slot_bits) - 1;
    for (size_t slot = first_slot(view.slot_bits, hash);; slot = (slot + 1) & last) {
        const uint64_t held = atomic_load_explicit(&view.slots[slot], memory_order_acquire);
        if (held == 0) {
            *empty = slot;
            return 0;
        }
        if (held >> 32 == hash) {
            const chunk *known = view.exponents + ((uint32_t)held - 1) * chunks;
            chunk difference = {0};
            for (size_t i = 0; i < chunks; i++) {
                difference |= (a[i] + b[i]) ^ known[i];
            }
            if (chunk_is_zero(difference)) {
                return (uint32_t)held;
            }
        }
    }
}

static monomial_id find_or_add(monomial_table *table, const chunk *a, const chunk *b,
                               monomial_summary summary)
{
    const size_t chunks = table->order->chunks;
    size_t slot = 0;
    const uint32_t successor = look_up(&slot, view_of(table), a, b, summary.hash, chunks);
    if (successor != 0 || table->count == table->capacity) {
        return successor != 0 ? successor - 1 : MONOMIAL_NONE;
    }
    const monomial_id id = (monomial_id)table->count++;
    for (size_t i = 0; i < chunks; i++) {
        table->exponents[id * chunks + i] = a[i] + b[i];
    }
    table->summaries[id] = summary;
    atomic_store_explicit(&table->slots[slot], slot_for(summary.hash, id), memory_order_release);
    return id;
}

/* The lock is held for nanoseconds, far less than it takes to put a thread to sleep. */
static monomial_id add_in_turn(monomial_table *table, const chunk *a, const chunk *b,
                               monomial_summary summary)
{
    for (int spins = 0; table->adding || atomic_exchange(&table->adding, true); spins++) {
        if (spins > PATIENT_SPINS) {
            sched_yield();
        }
    }
    const monomial_id id = find_or_add(table, a, b, summary);
    atomic_store_explicit(&table->adding, false, memory_order_release);
    return id;
}

monomial_id monomial_insert(monomial_table *table, const exponent *exponents)
{
    const monomial_order *order = table->order;
    monomial_table_reserve(table, 1);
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
    return find_or_add(table, padded, one, summary);
}

__attribute__((always_inline)) static inline bool
shift_terms(monomial_id *products, uint64_t *wanted, size_t words, monomial_table *table,
            monomial_id target, const monomial_table *source, monomial_id lead,
            const monomial_id *terms, size_t chunks)
{
    chunk factor[chunks];
    for (size_t i = 0; i < chunks; i++) {
        factor[i] = monomial_chunks(table, target)[i] - monomial_chunks(source, lead)[i];
    }
    const monomial_summary from = source->summaries[lead];
    const monomial_summary to = table->summaries[target];
    const monomial_summary *summaries = source->summaries;
    const chunk *exponents = source->exponents;
    const table_view view = view_of(table);
    for (size_t w = 0; w < words; wanted[w++] = 0) {
        for (uint64_t word = wanted[w]; word != 0; word &= word - 1) {
            const size_t i = 64 * w + (size_t)__builtin_ctzll(word);
            const chunk *term = exponents + terms[i] * chunks;
            const uint32_t hash = summaries[terms[i]].hash + to.hash - from.hash;
            size_t empty = 0;
            monomial_id product = look_up(&empty, view, factor, term, hash, chunks) - 1;
            if (product == MONOMIAL_NONE) {
                monomial_summary summary = summaries[terms[i]];
                summary.hash = hash;
                summary.degree += to.degree - from.degree;
                summary.eliminated_degree += to.eliminated_degree - from.eliminated_degree;
                product = add_in_turn(table, factor, term, summary);
            }
            if (product == MONOMIAL_NONE) {
                wanted[w] = word;
                return false;
            }
            products[i] = product;
        }
    }
    return true;
}

/* The common widths are constants, so that their loops unroll. */
bool monomial_shift(monomial_id *products, uint64_t *wanted, size_t words, monomial_table *table,
                    monomial_id target, const monomial_table *source, monomial_id lead,
                    const monomial_id *terms)
{
    const size_t chunks = table->order->chunks;
    if (chunks == 1) {
        return shift_terms(products, wanted, words, table, target, source, lead, terms, 1);
    }
    if (chunks == 2) {
        return shift_terms(products, wanted, words, table, target, source, lead, terms, 2);
    }
    return shift_terms(products, wanted, words, table, target, source, lead, terms, chunks);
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
