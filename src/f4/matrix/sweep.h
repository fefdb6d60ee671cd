/* Reducing a block of dense rows by the lines of a matrix.
 *
 * Lines that share their columns form a bundle, in which tails get shorter as leads fall. A line
 * adds just the columns that the next one lacks, and does so for all lines of the bundle so far:
 *
 *     first line    c c c b b a 1
 *     second line   c c c b b 1        a, b and c are each added in one call
 *     third line    c c c 1
 *
 * The columns that wait lie below the next lead, so none is late; and each is loaded and stored
 * once for the bundle. Over a field that is not narrow, each line is added by itself. */
#ifndef SEGRECALC_F4_SWEEP_H
#define SEGRECALC_F4_SWEEP_H

#include "../block.h"

enum { BUNDLE = 64 };

typedef struct {
    void *coefficients; /* of the tail, and then the leading one */
    uint32_t *columns;
    uint32_t length, lead;
    uint32_t rest; /* the length of the next line in the bundle, or 0 */
    uint32_t slot; /* where the bundle's lines wait; 0 serves any bundle that none interrupts */
} f4_line;

typedef struct {
    f4_block block;
    bool narrow;
    narrow_field constants;
    narrow_row *waiting;
    uint8_t *waiting_counts; /* for a bundle's first slot */
} f4_sweep;

/* There are at least BUNDLE slots. */
void sweep_init(f4_sweep *sweep, size_t columns, size_t slots, const field *k, f4_kernel wanted);
void sweep_clear(f4_sweep *sweep);

/* Puts a line into a lane that is zero. */
void sweep_load(f4_sweep *sweep, int lane, const f4_line *line, bool with_lead);
/* Adds a random combination of whole bundles to each lane. */
void sweep_add_random(f4_sweep *sweep, const f4_line *lines, size_t count, rng *random);
/* No value of a random multiplier has a chance above one half to this power. */
double sweep_random_bits(const field *k);

/* Cancels the leads of monic lines, in their order. A bundle may go on in the next call. */
void sweep_reduce(f4_sweep *sweep, const f4_line *lines, size_t count);
/* Writes some columns of a lane, times a factor, into a list of coefficients. */
void sweep_extract(void *out, const f4_sweep *sweep, int lane, const uint32_t *columns,
                   size_t count, element factor);

#endif
