#include "pairs.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

#include <stdlib.h>

enum { PAIRS_PER_JOB = 512, WORK_PER_CANDIDATE = 12, LEAST_SHARE = 300, SAMPLES_IN_SHARE = 32 };

/* The old polynomials that a new one keeps a pair with. */
typedef struct {
    uint32_t *polys;
    size_t count;
} partners;

typedef struct {
    f4_pairs *pairs;
    const f4_basis *basis;
    size_t first_new; /* among the leads */
    partners *found;
} update;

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

/* Whether (f, g) follows from (f, h) and (g, h), both with a smaller lcm, for a lead h from `first`
 * on. */
static bool is_chained(const f4_basis *basis, size_t first, const chunk *lcm, uint64_t mask,
                       uint32_t f, uint32_t g)
{
    const size_t chunks = basis->order.chunks;
    for (const f4_lead *lead = basis->leads + first; lead < basis->leads + basis->lead_count;
         lead++) {
        if ((lead->mask & ~mask) != 0) {
            continue;
        }
        const chunk *h = monomial_chunks(&basis->table, lead->monomial);
        if (chunks_divide(h, lcm, chunks) && !is_lcm(lcm, lead_of(basis, f), h, chunks) &&
            !is_lcm(lcm, lead_of(basis, g), h, chunks)) {
            return true;
        }
    }
    return false;
}

static void mark_chained(void *data, size_t job)
{
    const update *u = data;
    for (size_t i = job * PAIRS_PER_JOB; i < (job + 1) * PAIRS_PER_JOB && i < u->pairs->count;
         i++) {
        f4_pair *pair = &u->pairs->items[i];
        if (pair->second != F4_NO_POLY &&
            is_chained(u->basis, u->first_new, monomial_chunks(&u->basis->table, pair->lcm),
                       pair->mask, pair->first, pair->second)) {
            pair->first = F4_NO_POLY;
        }
    }
}

static void drop_chained_pairs(update *u)
{
    f4_pairs *pairs = u->pairs;
    parallel_for_work((pairs->count + PAIRS_PER_JOB - 1) / PAIRS_PER_JOB,
                      (double)(pairs->count * (u->basis->lead_count - u->first_new)), mark_chained,
                      u);
    size_t kept = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        if (pairs->items[i].first != F4_NO_POLY) {
            pairs->items[kept++] = pairs->items[i];
        }
    }
    pairs->count = kept;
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

/* With the leads that were reducers when the one at `place` came. */
static size_t list_candidates(candidate *list, chunk *factors, const f4_basis *basis, size_t place)
{
    const size_t chunks = basis->order.chunks;
    const chunk *h = monomial_chunks(&basis->table, basis->leads[place].monomial);
    const int position = position_of(h, basis->order.positions);
    size_t count = 0;
    for (size_t i = 0; i < place; i++) {
        const chunk *g = monomial_chunks(&basis->table, basis->leads[i].monomial);
        if (basis->leads[i].divided_by >= place &&
            (position < 0 || ((const exponent *)g)[position] != 0 ||
             position_of(g, basis->order.positions) < 0)) {
            list[count] =
                (candidate){.factor = factors + count * chunks, .poly = basis->leads[i].poly};
            describe_pair(&list[count++], g, h, chunks);
        }
    }
    return count;
}

static void find_partners(void *data, size_t index)
{
    const update *u = data;
    const f4_basis *basis = u->basis;
    const size_t chunks = basis->order.chunks;
    const size_t place = u->first_new + index;
    const uint32_t poly = basis->leads[place].poly;
    candidate *list = memory_resize(NULL, place, sizeof(candidate));
    chunk *factors = memory_resize(NULL, place * chunks, sizeof(chunk));
    const size_t count =
        keep_minimal_factors(list, list_candidates(list, factors, basis, place), chunks);
    partners found = {memory_resize(NULL, count, sizeof(uint32_t)), 0};
    for (size_t i = 0; i < count; i++) {
        chunk *lcm = list[i].factor;
        for (size_t j = 0; j < chunks; j++) {
            lcm[j] += lead_of(basis, poly)[j];
        }
        if (!list[i].coprime &&
            !is_chained(basis, place + 1, lcm,
                        monomial_mask((const exponent *)lcm, basis->order.variables), list[i].poly,
                        poly)) {
            found.polys[found.count++] = list[i].poly;
        }
    }
    u->found[index] = found;
    memory_free(factors);
    memory_free(list);
}

static void add_new_pairs(update *u, f4_basis *basis)
{
    const size_t count = basis->lead_count - u->first_new;
    u->found = memory_new(count, sizeof(partners));
    parallel_for_work(count, WORK_PER_CANDIDATE * (double)(count * basis->lead_count),
                      find_partners, u);
    chunk *lcm = memory_new(basis->order.chunks, sizeof(chunk));
    for (size_t i = 0; i < count; i++) {
        const uint32_t poly = basis->leads[u->first_new + i].poly;
        for (size_t j = 0; j < u->found[i].count; j++) {
            const uint32_t partner = u->found[i].polys[j];
            for (size_t c = 0; c < basis->order.chunks; c++) {
                lcm[c] = chunk_max(lead_of(basis, poly)[c], lead_of(basis, partner)[c]);
            }
            append(u->pairs, basis, monomial_insert(&basis->table, (const exponent *)lcm), partner,
                   poly);
        }
        memory_free(u->found[i].polys);
    }
    memory_free(lcm);
    memory_free(u->found);
}

/* Where degrees fall, what a few pairs give makes most others of their degree needless. So rounds
 * then take a portion, which grows while it brings no fall. */
static void adjust_portion(f4_pairs *pairs, const f4_basis *basis, size_t count, uint32_t degree)
{
    if (count > 0 && basis->order.eliminated == 0 &&
        basis->polys[basis->count - count].degree < degree) {
        pairs->portion = 1;
    } else if (pairs->portion > 0) {
        pairs->portion = pairs->held_back ? pairs->portion * (count == 0 ? 4 : 1.5) : 1;
    }
}

void pairs_update(f4_pairs *pairs, f4_basis *basis, size_t count, uint32_t degree)
{
    adjust_portion(pairs, basis, count, degree);
    if (count > 0 && basis->polys[basis->count - count].degree == 0) {
        pairs->count = 0;
    } else if (count > 0) {
        update u = {.pairs = pairs, .basis = basis, .first_new = basis->lead_count - count};
        drop_chained_pairs(&u);
        add_new_pairs(&u, basis);
    }
}

static void take_pair(f4_pairs *pairs, size_t i)
{
    const f4_pair chosen = pairs->items[i];
    pairs->items[i] = pairs->items[--pairs->count];
    pairs->items[pairs->count] = chosen;
}

/* Of the pairs up to `end` that were taken, keeps about `wanted` with the least lcms. */
static void keep_least(f4_pairs *pairs, size_t end, size_t wanted, const monomial_table *table)
{
    const size_t first = pairs->count;
    const size_t stride = wanted / SAMPLES_IN_SHARE;
    const size_t samples = (end - first) / stride;
    monomial_id *sample = memory_new(samples, sizeof(monomial_id));
    for (size_t i = 0; i < samples; i++) {
        sample[i] = pairs->items[first + i * stride].lcm;
    }
    monomial_sort_rising(sample, samples, table);
    pairs->count = end;
    for (size_t i = end; i-- > first;) {
        if (monomial_compare(table, pairs->items[i].lcm, sample[SAMPLES_IN_SHARE - 1]) <= 0) {
            take_pair(pairs, i);
        }
    }
    memory_free(sample);
}

size_t pairs_select(f4_pairs *pairs, const f4_basis *basis)
{
    const size_t all = pairs->count;
    uint32_t least = UINT32_MAX;
    for (size_t i = 0; i < all; i++) {
        least = pairs->items[i].degree < least ? pairs->items[i].degree : least;
    }
    for (size_t i = all; i-- > 0;) {
        if (pairs->items[i].degree == least) {
            take_pair(pairs, i);
        }
    }
    const double wanted = pairs->portion * (double)FLINT_MAX(LEAST_SHARE, basis->lead_count / 3);
    pairs->held_back = wanted > 0 && (double)(all - pairs->count) > 1.5 * wanted;
    if (pairs->held_back) {
        keep_least(pairs, all, (size_t)wanted, &basis->table);
    }
    return all - pairs->count;
}
