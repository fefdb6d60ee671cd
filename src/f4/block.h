/* LANES dense rows that are reduced together; kernel.h has their layout. */
#ifndef SEGRECALC_F4_BLOCK_H
#define SEGRECALC_F4_BLOCK_H

#include "kernel/kernel.h"

typedef struct {
    const field *k;
    kernel_loops loops;
    size_t columns, width; /* `width` words a column */
    uint64_t *dense, *multipliers;
    void *storage;
    element *scratch; /* in a packed field, one for each column */
} f4_block;

/* All lanes start as zero. */
void block_init(f4_block *block, size_t columns, const field *k, f4_kernel kernel);
void block_clear(f4_block *block);

/* Puts a row into a lane that is zero. */
void block_load(f4_block *block, int lane, const f4_row *row);
/* Draws random multipliers; adds a row to each lane, times the one last drawn for it; does both. */
void block_draw(f4_block *block, rng *random);
void block_add_drawn(f4_block *block, const f4_row *row);
void block_add_random(f4_block *block, const f4_row *row, rng *random);

/* Adds a row to each lane, times that lane's entry in a settled column of `source`. */
void block_add_multiple(f4_block *block, const f4_row *row, const f4_block *source, size_t column);
/* Adds the columns of `source` below `end`, each lane times its entry in a column of `factors`.
 * The columns that are read are settled. */
void block_add_lanewise(f4_block *block, const f4_block *source, size_t end,
                        const f4_block *factors, size_t column);
void block_negate(f4_block *block, size_t column);

/* Reduces a column modulo p, and returns the first lane that is not zero in it, or -1. */
int block_settle(f4_block *block, size_t column);
/* Makes a settled column zero with the monic row that leads in it, given by its other terms. */
void block_cancel(f4_block *block, size_t column, const f4_row *tail);

element block_entry(const f4_block *block, size_t column, int lane);
void block_zero_from(f4_block *block, size_t first_column);

#endif
