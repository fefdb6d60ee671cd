/* Hash tables of monomials. A monomial is known by its number in a table. */
#ifndef SEGRECALC_F4_MONOMIALS_H
#define SEGRECALC_F4_MONOMIALS_H

#include "segrecalc/f4/f4.h"

typedef uint32_t monomial_id;
#define MONOMIAL_NONE UINT32_MAX

/* Exponents are padded to whole chunks, which the compiler handles as vectors. */
enum { CHUNK_EXPONENTS = 8 };
typedef exponent chunk __attribute__((vector_size(CHUNK_EXPONENTS * sizeof(exponent))));

/* The variables and the order. Hashes are linear in the exponents, so products need no rehashing.
 */
typedef struct {
    int variables, eliminated, positions;
    bool product_order;
    size_t chunks;
    uint32_t *weights, *hash_weights;
} monomial_order;

typedef struct {
    uint32_t hash, degree, eliminated_degree;
} monomial_summary;

/* The hash, above the monomial's number plus one; 0 if the slot is empty. */
typedef _Atomic uint64_t monomial_slot;

typedef struct {
    const monomial_order *order;
    size_t count, capacity;
    chunk *exponents;
    monomial_summary *summaries;
    monomial_slot *slots;
    int slot_bits;
    atomic_bool adding;
} monomial_table;

void monomial_order_init(monomial_order *order, int variables, const f4_options *how);
void monomial_order_clear(monomial_order *order);

void monomial_table_init(monomial_table *table, const monomial_order *order);
void monomial_table_clear(monomial_table *table);
void monomial_table_reserve(monomial_table *table, size_t extra);

static inline const chunk *monomial_chunks(const monomial_table *table, monomial_id id)
{
    return table->exponents + id * table->order->chunks;
}

static inline const exponent *monomial_exponents(const monomial_table *table, monomial_id id)
{
    return (const exponent *)monomial_chunks(table, id);
}

static inline bool chunk_is_zero(chunk a)
{
    typedef uint64_t halves __attribute__((vector_size(sizeof(chunk))));
    return (((halves)a)[0] | ((halves)a)[1]) == 0;
}

static inline bool chunks_divide(const chunk *divisor, const chunk *multiple, size_t chunks)
{
    chunk excess = {0};
    for (size_t i = 0; i < chunks; i++) {
        excess |= (chunk)(divisor[i] > multiple[i]);
    }
    return chunk_is_zero(excess);
}

static inline chunk chunk_max(chunk a, chunk b)
{
    return a ^ ((a ^ b) & (chunk)(b > a));
}

/* `exponents` needs no padding, and does not lie in this table. */
monomial_id monomial_insert(monomial_table *table, const exponent *exponents);

/* products[i] = terms[i] * target / lead, for each i that has its bit in `wanted`. The terms and
 * the lead are in `source`; the target, a multiple of the lead, is in `table`, and so are the
 * products. Threads may call this at once, so the table cannot grow. Bits are cleared as they are
 * done, and it returns false if the room runs out. */
bool monomial_shift(monomial_id *products, uint64_t *wanted, size_t words, monomial_table *table,
                    monomial_id target, const monomial_table *source, monomial_id lead,
                    const monomial_id *terms);

/* If a divides b, each bit of a's mask is in b's. */
uint64_t monomial_mask(const exponent *exponents, int variables);

/* Positive if a is the larger in the order, zero if they are equal. */
int monomial_compare(const monomial_table *table, monomial_id a, monomial_id b);
void monomial_sort_rising(monomial_id *ids, size_t count, const monomial_table *table);

#endif
