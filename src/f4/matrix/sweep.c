#include "sweep.h"

#include "../coefficients.h"
#include "segrecalc/base/memory.h"

#include <math.h>
#include <string.h>

static narrow_field narrow_constants(uint64_t p)
{
    /* Newton's iteration doubles the right bits, of which an odd p has three. */
    uint64_t inverse = p;
    for (int i = 0; i < 4; i++) {
        inverse *= 2 - p * inverse;
    }
    return (narrow_field){p, (uint32_t)inverse, (UINT64_MAX % p + 1) % p};
}

void sweep_init(f4_sweep *sweep, size_t columns, size_t slots, const field *k, f4_kernel wanted)
{
    *sweep = (f4_sweep){.narrow = field_is_narrow(k)};
    block_init(&sweep->block, columns, k, wanted);
    if (sweep->narrow) {
        sweep->constants = narrow_constants(k->mod.n);
        sweep->waiting = memory_resize(NULL, slots, sizeof(narrow_row));
        sweep->waiting_counts = memory_new(slots, 1);
    }
}

void sweep_clear(f4_sweep *sweep)
{
    block_clear(&sweep->block);
    memory_free(sweep->waiting);
    memory_free(sweep->waiting_counts);
}

static f4_row tail_of(const f4_line *line)
{
    return (f4_row){line->length, line->coefficients, line->columns};
}

void sweep_load(f4_sweep *sweep, int lane, const f4_line *line, bool with_lead)
{
    if (sweep->narrow) {
        const int32_t *coefficients = line->coefficients;
        const uint64_t p = sweep->constants.p;
        uint64_t *words = sweep->block.dense + lane;
        for (size_t i = 0, length = line->length; i < length; i++) {
            words[(size_t)line->columns[i] * LANES] = narrow_residue(coefficients[i], p);
        }
    } else {
        const f4_row tail = tail_of(line);
        block_load(&sweep->block, lane, &tail);
    }
    if (with_lead) {
        element coefficient = coefficient_get(line->coefficients, line->length, sweep->block.k);
        uint32_t column = line->lead;
        block_load(&sweep->block, lane, &(f4_row){1, &coefficient, &column});
    }
}

double sweep_random_bits(const field *k)
{
    return field_is_narrow(k) ? (double)FLINT_BIT_COUNT(k->mod.n) - 1 : log2(field_size(k));
}

/* As many integers around zero as the largest power of two below p. They differ modulo p. */
static void draw_narrow(uint64_t *multipliers, int bits, rng *random)
{
    const uint64_t half = UINT64_C(1) << (bits - 1);
    for (size_t lane = 0; lane < LANES; lane += 2) {
        const uint64_t drawn = rng_next(random);
        multipliers[lane] = (drawn & (2 * half - 1)) - half;
        multipliers[lane + 1] = (drawn >> (64 - bits)) - half;
    }
}

static void add_random_narrow(f4_sweep *sweep, const f4_line *lines, size_t count, rng *random)
{
    const f4_block *block = &sweep->block;
    const int bits = (int)sweep_random_bits(block->k);
    _Alignas(LANE_ALIGNMENT) uint64_t multipliers[BUNDLE][LANES];
    narrow_row rows[BUNDLE];
    size_t waiting = 0;
    for (const f4_line *line = lines; line < lines + count; line++) {
        const int32_t *coefficients = line->coefficients;
        draw_narrow(multipliers[waiting], bits, random);
        const narrow_row lead = {coefficients + line->length, multipliers[waiting]};
        rows[waiting++] = (narrow_row){coefficients, lead.multipliers};
        block->loops.add_rows(block->dense, &lead, 1, &line->lead, 0, 1, sweep->constants.p);
        block->loops.add_rows(block->dense, rows, waiting, line->columns, line->rest, line->length,
                              sweep->constants.p);
        waiting = line->rest == 0 ? 0 : waiting;
    }
}

void sweep_add_random(f4_sweep *sweep, const f4_line *lines, size_t count, rng *random)
{
    if (sweep->narrow) {
        add_random_narrow(sweep, lines, count, random);
        return;
    }
    for (const f4_line *line = lines; line < lines + count; line++) {
        const f4_row tail = tail_of(line);
        uint32_t column = line->lead;
        block_add_random(&sweep->block, &tail, random);
        block_add_drawn(&sweep->block, &(f4_row){1, tail.coefficients + tail.length, &column});
    }
}

/* A line's multipliers wait in the column that it cancels. */
static void reduce_narrow(f4_sweep *sweep, const f4_line *line)
{
    const f4_block *block = &sweep->block;
    uint64_t *column = block->dense + (size_t)line->lead * LANES;
    narrow_row *rows = sweep->waiting + line->slot;
    size_t count = sweep->waiting_counts[line->slot];
    if (block->loops.negate(column, &sweep->constants)) {
        rows[count++] = (narrow_row){line->coefficients, column};
    }
    if (count > 0 && line->rest < line->length) {
        block->loops.add_rows(block->dense, rows, count, line->columns, line->rest, line->length,
                              sweep->constants.p);
    }
    while (line->rest == 0 && count > 0) {
        memset(rows[--count].multipliers, 0, LANES * sizeof(uint64_t));
    }
    sweep->waiting_counts[line->slot] = (uint8_t)count;
}

void sweep_reduce(f4_sweep *sweep, const f4_line *lines, size_t count)
{
    for (const f4_line *line = lines; line < lines + count; line++) {
        if (sweep->narrow) {
            reduce_narrow(sweep, line);
        } else if (block_settle(&sweep->block, line->lead) >= 0) {
            const f4_row tail = tail_of(line);
            block_cancel(&sweep->block, line->lead, &tail);
        }
    }
}

void sweep_extract(void *out, const f4_sweep *sweep, int lane, const uint32_t *columns,
                   size_t count, element factor)
{
    const f4_block *block = &sweep->block;
    if (sweep->narrow) {
        block->loops.extract(out, block->dense + lane, columns, count, factor, &sweep->constants);
        return;
    }
    element *entries = out;
    for (size_t i = 0; i < count; i++) {
        entries[i] = block_entry(block, columns[i], lane);
    }
    if (factor != 1) {
        field_vec_scale(entries, entries, count, factor, block->k);
    }
}
