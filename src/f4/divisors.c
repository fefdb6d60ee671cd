#include "divisors.h"

#include "segrecalc/base/memory.h"

enum { SET_WORDS = 4, PER_PAGE = 64 * SET_WORDS };

typedef struct {
    uint64_t words[SET_WORDS];
} bit_set;

struct divisor_page {
    monomial_id monomials[PER_PAGE];
    bit_set present;
    bit_set within[]; /* by variable and level; the last level stands for all higher exponents */
};

void divisors_init(divisor_index *index, const monomial_table *table)
{
    const int variables = table->order->variables;
    *index = (divisor_index){.table = table,
                             .levels = variables <= 6    ? 32
                                       : variables <= 40 ? 8
                                                         : 3};
}

void divisors_clear(divisor_index *index)
{
    for (size_t i = 0; i < index->page_count; i++) {
        memory_free(index->pages[i]);
    }
    memory_free((void *)index->pages);
}

static size_t level_of(exponent power, size_t levels)
{
    return power < levels ? power : levels - 1;
}

void divisors_add(divisor_index *index, uint32_t number, monomial_id monomial)
{
    const size_t variables = (size_t)index->table->order->variables;
    while (index->page_count <= number / PER_PAGE) {
        index->pages = (divisor_page **)memory_reserve((void *)index->pages, &index->page_capacity,
                                                       index->page_count + 1, sizeof(void *));
        index->pages[index->page_count++] =
            memory_new(1, sizeof(divisor_page) + variables * index->levels * sizeof(bit_set));
    }
    divisor_page *page = index->pages[number / PER_PAGE];
    const size_t word = number / 64 % SET_WORDS;
    const uint64_t bit = UINT64_C(1) << number % 64;
    const exponent *exponents = monomial_exponents(index->table, monomial);
    page->monomials[number % PER_PAGE] = monomial;
    page->present.words[word] |= bit;
    for (size_t v = 0; v < variables; v++) {
        for (size_t level = level_of(exponents[v], index->levels); level < index->levels; level++) {
            page->within[v * index->levels + level].words[word] |= bit;
        }
    }
}

void divisors_remove(divisor_index *index, uint32_t number)
{
    index->pages[number / PER_PAGE]->present.words[number / 64 % SET_WORDS] &=
        ~(UINT64_C(1) << number % 64);
}

static bool is_empty(bit_set set)
{
    return (set.words[0] | set.words[1] | set.words[2] | set.words[3]) == 0;
}

static bit_set candidates_on(const divisor_page *page, const exponent *exponents, size_t variables,
                             size_t levels)
{
    bit_set set = page->present;
    for (size_t v = 0; v < variables && (v % CHUNK_EXPONENTS != 0 || !is_empty(set)); v++) {
        const bit_set *within = &page->within[v * levels + level_of(exponents[v], levels)];
#pragma GCC unroll 4
        for (size_t i = 0; i < SET_WORDS; i++) {
            set.words[i] &= within->words[i];
        }
    }
    return set;
}

uint32_t divisors_find(const divisor_index *index, const chunk *multiple)
{
    const monomial_order *order = index->table->order;
    for (size_t number = index->page_count; number-- > 0;) {
        const divisor_page *page = index->pages[number];
        const bit_set set = candidates_on(page, (const exponent *)multiple,
                                          (size_t)order->variables, index->levels);
        for (size_t i = is_empty(set) ? 0 : SET_WORDS; i-- > 0;) {
            for (uint64_t word = set.words[i]; word != 0;) {
                const size_t bit = 63 - (size_t)__builtin_clzll(word);
                const chunk *divisor = monomial_chunks(index->table, page->monomials[64 * i + bit]);
                if (chunks_divide(divisor, multiple, order->chunks)) {
                    return (uint32_t)(number * PER_PAGE + 64 * i + bit);
                }
                word ^= UINT64_C(1) << bit;
            }
        }
    }
    return DIVISOR_NONE;
}
