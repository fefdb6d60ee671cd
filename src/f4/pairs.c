#include "pairs.h"

#include "segrecalc/base/memory.h"

#include <stdlib.h>

/* A pair of the new leading monomial h with an old one g, known by its factor lcm(g, h) / h. */
typedef struct {
    chunk *factor;
    uint32_t poly, factor_degree;
    bool coprime;
} candidate;

/* In an elimination order the leading monomial says little of the degree, so sugar is used. */
static uint32_t hidden_degree(const f4_basis *basis, uint32_t poly)
{
    if (basis->order.eliminated == 0 || poly == F4_NO_POLY) {
        return 0;
    }
    return basis->polys[poly].sugar - basis->table.summaries[basis->polys[poly].lead].degree;
}

static void append(f4_pairs *pairs, const f4_basis *basis, monomial_id lcm, uint32_t first,
                   uint32_t second)
{
    pairs->items =
        memory_reserve(pairs->items, &pairs->capacity, pairs->count + 1, sizeof(f4_pair));
    pairs->items[pairs->count++] = (f4_pair){
        .mask = monomial_mask(monomial_exponents(&basis->table, lcm), basis->order.variables),
        .lcm = lcm,
        .degree = basis->table.summaries[lcm].degree +
                  FLINT_MAX(hidden_degree(basis, first), hidden_degree(basis, second)),
        .first = first,
        .second = second,
    };
}

void pairs_add_generator(f4_pairs *pairs, const f4_basis *basis, uint32_t poly)
{
    append(pairs, basis, basis->polys[poly].lead, poly, F4_NO_POLY);
}

static const chunk *lead_of(const f4_basis *basis, uint32_t poly)
{
    return monomial_chunks(&basis->table, basis->polys[poly].lead);
}

static bool is_lcm(const chunk *lcm, const chunk *a, const chunk *b, size_t chunks)
{
    chunk difference = {0};
    for (size_t i = 0; i < chunks; i++) {
        difference |= chunk_max(a[i], b[i]) ^ lcm[i];
    }
    return chunk_is_zero(difference);
}

/* Drops the pairs (f, g) that follow from (f, h) and (g, h), both with a smaller lcm. */
static void drop_chained_pairs(f4_pairs *pairs, const f4_basis *basis, const chunk *h)
{
    const size_t chunks = basis->order.chunks;
    const uint64_t mask = monomial_mask((const exponent *)h, basis->order.variables);
    for (size_t i = pairs->count; i-- > 0;) {
        const f4_pair *pair = &pairs->items[i];
        if ((mask & ~pair->mask) != 0 || pair->second == F4_NO_POLY) {
            continue;
        }
        const chunk *lcm = monomial_chunks(&basis->table, pair->lcm);
        if (chunks_divide(h, lcm, chunks) && !is_lcm(lcm, lead_of(basis, pair->first), h, chunks) &&
            !is_lcm(lcm, lead_of(basis, pair->second), h, chunks)) {
            pairs->items[i] = pairs->items[--pairs->count];
        }
    }
}

static int position_of(const chunk *monomial, int positions)
{
    for (int i = 0; i < positions; i++) {
        if (((const exponent *)monomial)[i] != 0) {
            return i;
        }
    }
    return -1;
}

static void describe_pair(candidate *pair, const chunk *g, const chunk *h, size_t chunks)
{
    chunk shared = {0};
    chunk sums = {0}; /* no overflow, as the degree of g fits an exponent */
    for (size_t i = 0; i < chunks; i++) {
        pair->factor[i] = chunk_max(g[i], h[i]) - h[i];
        shared |= pair->factor[i] ^ g[i];
        sums += pair->factor[i];
    }
    pair->coprime = chunk_is_zero(shared);
    pair->factor_degree = 0;
    for (int i = 0; i < CHUNK_EXPONENTS; i++) {
        pair->factor_degree += sums[i];
    }
}

/* Among equal factors a coprime pair comes first, since it settles them all. */
static int compare_candidates(const void *first, const void *second)
{
    const candidate *a = first;
    const candidate *b = second;
    if (a->factor_degree != b->factor_degree) {
        return a->factor_degree < b->factor_degree ? -1 : 1;
    }
    if (a->coprime != b->coprime) {
        return a->coprime ? -1 : 1;
    }
    return a->poly > b->poly ? -1 : 1;
}

/* Most factors are multiples of one that is a single variable; those go before the sort. */
static size_t drop_multiples_of_variables(candidate *list, size_t count, size_t chunks)
{
    chunk *variables = memory_new(chunks, sizeof(chunk));
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; list[i].factor_degree == 1 && j < chunks; j++) {
            variables[j] |= (chunk)(list[i].factor[j] != 0);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        chunk shared = {0};
        for (size_t j = 0; j < chunks; j++) {
            shared |= variables[j] & list[i].factor[j];
        }
        if (list[i].factor_degree == 1 || chunk_is_zero(shared)) {
            list[kept++] = list[i];
        }
    }
    memory_free(variables);
    return kept;
}

static size_t keep_minimal_factors(candidate *list, size_t count, size_t chunks)
{
    count = drop_multiples_of_variables(list, count, chunks);
    qsort(list, count, sizeof(candidate), compare_candidates);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        size_t j = 0;
        while (j < kept && !chunks_divide(list[j].factor, list[i].factor, chunks)) {
            j++;
        }
        if (j == kept) {
            list[kept++] = list[i];
        }
    }
    return kept;
}

void pairs_update(f4_pairs *pairs, f4_basis *basis, uint32_t poly)
{
    const size_t chunks = basis->order.chunks;
    drop_chained_pairs(pairs, basis, lead_of(basis, poly));

    candidate *list = memory_resize(NULL, basis->lead_count, sizeof(candidate));
    chunk *factors = memory_resize(NULL, basis->lead_count * chunks, sizeof(chunk));
    const int position = position_of(lead_of(basis, poly), basis->order.positions);
    size_t count = 0;
    for (size_t i = 0; i < basis->lead_count; i++) {
        const chunk *g = monomial_chunks(&basis->table, basis->leads[i].monomial);
        if (position < 0 || ((const exponent *)g)[position] != 0 ||
            position_of(g, basis->order.positions) < 0) {
            list[count] = (candidate){.factor = factors + i * chunks, .poly = basis->leads[i].poly};
            describe_pair(&list[count++], g, lead_of(basis, poly), chunks);
        }
    }
    count = keep_minimal_factors(list, count, chunks);
    for (size_t i = 0; i < count; i++) {
        if (!list[i].coprime) {
            chunk *lcm = list[i].factor;
            for (size_t j = 0; j < chunks; j++) {
                lcm[j] += lead_of(basis, poly)[j];
            }
            append(pairs, basis, monomial_insert(&basis->table, (const exponent *)lcm),
                   list[i].poly, poly);
        }
    }
    memory_free(factors);
    memory_free(list);
}

size_t pairs_select(f4_pairs *pairs)
{
    const size_t all = pairs->count;
    uint32_t least = UINT32_MAX;
    for (size_t i = 0; i < all; i++) {
        least = pairs->items[i].degree < least ? pairs->items[i].degree : least;
    }
    for (size_t i = all; i-- > 0;) {
        if (pairs->items[i].degree == least) {
            const f4_pair chosen = pairs->items[i];
            pairs->items[i] = pairs->items[--pairs->count];
            pairs->items[pairs->count] = chosen;
        }
    }
    return all - pairs->count;
}
