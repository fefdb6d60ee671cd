#include "block.h"

#include "digits.h"
#include "segrecalc/base/memory.h"

#include <string.h>

/* The words that an entry takes. */
static int planes(const field *k)
{
    return k->packed ? 1 : k->degree;
}

void block_init(f4_block *block, size_t columns, const field *k, f4_kernel kernel)
{
    const size_t width = (size_t)planes(k) * LANES;
    char *storage = memory_new((columns + (size_t)planes(k) + 1) * width, sizeof(uint64_t));
    uint64_t *aligned = (uint64_t *)(storage + -(uintptr_t)storage % LANE_ALIGNMENT);
    *block = (f4_block){
        .k = k,
        .loops = kernel_choose(kernel, k),
        .columns = columns,
        .width = width,
        .dense = aligned,
        .multipliers = aligned + columns * width,
        .storage = storage,
        .scratch = k->packed ? memory_resize(NULL, columns, sizeof(element)) : NULL,
    };
}

void block_clear(f4_block *block)
{
    memory_free(block->storage);
    memory_free(block->scratch);
}

void block_load(f4_block *block, int lane, const f4_row *row)
{
    for (size_t term = 0; term < row->length; term++) {
        uint64_t *word = block->dense + row->columns[term] * block->width + lane;
        *word = row->coefficients[term];
        for (int i = 0; block->width > LANES && i < block->k->degree; i++, word += LANES) {
            *word = element_digit(row->coefficients[term], i, block->k);
        }
    }
}

/* Given the multipliers, fills in their products with the powers of the field's generator. */
static void extend_multipliers(f4_block *block)
{
    const field *k = block->k;
    for (size_t i = 1; i < (size_t)planes(k); i++) {
        uint64_t *product = block->multipliers + i * block->width;
        const uint64_t *top = product - LANES;
        memset(product, 0, LANES * sizeof(uint64_t));
        memcpy(product + LANES, product - block->width, (block->width - LANES) * sizeof(uint64_t));
        for (int j = 0; j < k->degree; j++, product += LANES) {
            for (size_t lane = 0; k->power[j] != 0 && lane < LANES; lane++) {
                product[lane] = word_residue(product[lane] + top[lane] * k->power[j], k);
            }
        }
    }
}

void block_draw(f4_block *block, rng *random)
{
    for (size_t i = 0; i < block->width; i++) {
        block->multipliers[i] = block->k->packed ? field_random(random, block->k)
                                                 : word_residue(rng_next(random), block->k);
    }
    extend_multipliers(block);
}

void block_add_drawn(f4_block *block, const f4_row *row)
{
    block->loops.add_row(block->dense, row, block->multipliers, block->k);
}

void block_add_random(f4_block *block, const f4_row *row, rng *random)
{
    block_draw(block, random);
    block_add_drawn(block, row);
}

int block_settle(f4_block *block, size_t column)
{
    uint64_t *words = block->dense + column * block->width;
    uint64_t any = 0;
    for (size_t i = 0; i < block->width; i++) {
        any |= words[i];
    }
    if (any == 0) {
        return -1;
    }
    const field k = {.mod = block->k->mod, .reciprocal = block->k->reciprocal};
    const size_t unreduced = block->k->packed ? 0 : block->width;
    for (size_t i = 0; i < unreduced; i++) {
        words[i] = word_residue(words[i], &k);
    }
    for (size_t i = 0; i < block->width; i++) {
        if (words[i] != 0) {
            return (int)(i % LANES);
        }
    }
    return -1;
}

void block_add_multiple(f4_block *block, const f4_row *row, const f4_block *source, size_t column)
{
    const uint64_t *multipliers = source->dense + column * block->width;
    if (block->width > LANES) {
        multipliers = memcpy(block->multipliers, multipliers, block->width * sizeof(uint64_t));
        extend_multipliers(block);
    }
    block->loops.add_row(block->dense, row, multipliers, block->k);
}

static void add_products_lazily(uint64_t *restrict sums, const uint64_t *restrict digits,
                                const uint64_t *restrict factors)
{
    for (size_t lane = 0; lane < LANES; lane++) {
        sums[lane] += (uint64_t)(uint32_t)digits[lane] * (uint32_t)factors[lane];
    }
}

static void add_products(uint64_t *restrict sums, const uint64_t *restrict digits,
                         const uint64_t *restrict factors, const field *k)
{
    for (size_t lane = 0; lane < LANES; lane++) {
        const uint64_t product = k->mod.n >> 31 == 0
                                     ? digits[lane] * factors[lane]
                                     : nmod_mul(digits[lane], factors[lane], k->mod);
        sums[lane] = word_residue(sums[lane] + product, k);
    }
}

static void add_lanewise_packed(f4_block *block, const f4_block *source, size_t end,
                                const uint64_t *factors)
{
    element *products = block->scratch;
    for (size_t lane = 0; lane < LANES; lane++) {
        for (size_t i = 0; i < end; i++) {
            products[i] = source->dense[i * LANES + lane];
        }
        field_vec_scale(products, products, end, factors[lane], block->k);
        for (size_t i = 0; i < end; i++) {
            uint64_t *sum = &block->dense[i * LANES + lane];
            *sum = field_add(*sum, products[i], block->k);
        }
    }
}

void block_add_lanewise(f4_block *block, const f4_block *source, size_t end,
                        const f4_block *factors, size_t column)
{
    const size_t width = block->width;
    if (block->k->packed) {
        add_lanewise_packed(block, source, end, factors->dense + column * width);
        return;
    }
    const bool lazy = block->k->mod.n < LAZY_PRIME_BOUND;
    memcpy(block->multipliers, factors->dense + column * width, width * sizeof(uint64_t));
    extend_multipliers(block);
    for (size_t start = 0; start < end * width; start += width) {
        const uint64_t *factor = block->multipliers;
        for (size_t i = start; i < start + width; i += LANES) {
            for (size_t j = start; j < start + width; j += LANES, factor += LANES) {
                if (lazy) {
                    add_products_lazily(block->dense + j, source->dense + i, factor);
                } else {
                    add_products(block->dense + j, source->dense + i, factor, block->k);
                }
            }
        }
    }
}

void block_negate(f4_block *block, size_t column)
{
    uint64_t *words = block->dense + column * block->width;
    for (size_t i = 0; i < block->width; i++) {
        words[i] = block->k->packed ? field_neg(words[i], block->k)
                   : words[i] == 0  ? 0
                                    : block->k->mod.n - words[i];
    }
}

void block_cancel(f4_block *block, size_t column, const f4_row *tail)
{
    uint64_t *words = block->dense + column * block->width;
    block_negate(block, column);
    memcpy(block->multipliers, words, block->width * sizeof(uint64_t));
    memset(words, 0, block->width * sizeof(uint64_t));
    extend_multipliers(block);
    block->loops.add_row(block->dense, tail, block->multipliers, block->k);
}

element block_entry(const f4_block *block, size_t column, int lane)
{
    const field *k = block->k;
    const uint64_t *word = block->dense + column * block->width + lane;
    if (k->packed) {
        return *word;
    }
    element entry = word_residue(*word, k);
    for (int i = 1; i < k->degree; i++) {
        entry |= word_residue(word[i * LANES], k) << (i * k->digit_bits);
    }
    return entry;
}

void block_zero_from(f4_block *block, size_t first_column)
{
    memset(block->dense + first_column * block->width, 0,
           (block->columns - first_column) * block->width * sizeof(uint64_t));
}
