/* Minors and Pfaffians by expansion along a row. All those of one size are kept, indexed by their
 * columns, so that none is computed twice. */
#include "segrecalc/toolbox/toolbox.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/ring/bulk.h"
#include "segrecalc/ring/subsets.h"
#include "trim.h"

#include <math.h>

static const poly *entry(const matrix_view *m, size_t row, size_t column)
{
    return &m->entries[row * m->columns + column];
}

static void add_signed_product(poly *sum, bool negative, const poly *f, const poly *g,
                               const ring *r)
{
    if (poly_is_zero(f, r) || poly_is_zero(g, r)) {
        return;
    }
    poly product;
    poly_init(&product, r);
    poly_mul(&product, f, g, r);
    (negative ? poly_sub : poly_add)(sum, sum, &product, r);
    poly_clear(&product, r);
}

/* The most entries other than zero in one row. */
static double row_weight(const matrix_view *m)
{
    size_t most = 0;
    for (size_t row = 0; row < m->rows; row++) {
        size_t weight = 0;
        for (size_t column = 0; column < m->columns; column++) {
            weight += !poly_is_zero(entry(m, row, column), m->ring);
        }
        most = FLINT_MAX(most, weight);
    }
    return (double)most;
}

/* Checks each table on the way to `count` results. A step of the expansion takes `step` columns. */
static bool check_expansion(const matrix_view *m, size_t size, size_t step, double count,
                            const char *what, fault *why)
{
    if (!bulk_within(count, LIMIT_GENERATORS, what, "generators", why)) {
        return false;
    }
    const bulk entries = bulk_of_any(m->entries, m->rows * m->columns, m->ring);
    const double weight = row_weight(m);
    bulk each = {.terms = 1};
    for (size_t taken = step; taken <= size; taken += step) {
        each = bulk_product(each, entries, m->ring);
        each = bulk_sum(each, fmin((double)(taken + 1 - step), weight));
        const double kept = taken < size ? bulk_binomial((double)m->columns, (double)taken) : count;
        if (!bulk_within(kept, LIMIT_GENERATORS, what, "intermediate results", why) ||
            !bulk_check(each, kept, what, m->ring, why)) {
            return false;
        }
    }
    return true;
}

/* Appends the minors of one more row and column, given those on the rows before. */
static void expand_minors(ideal *larger, const ideal *smaller, size_t size, size_t row,
                          const matrix_view *m)
{
    size_t *columns = subset_new(size);
    do {
        poly *minor = ideal_add(larger);
        for (size_t i = 0; i < size; i++) {
            add_signed_product(minor, (size - 1 - i) % 2 == 1, entry(m, row, columns[i]),
                               &smaller->generators[subset_rank(columns, size, i, size)], m->ring);
        }
    } while (subset_next(columns, size, m->columns));
    memory_free(columns);
}

/* `known` has the minors on `taken` rows; the others come from `first_row` on. */
static void add_minors(ideal *out, const ideal *known, size_t taken, size_t size, size_t first_row,
                       const matrix_view *m)
{
    if (taken == size) {
        ideal_add_all(out, known);
        return;
    }
    for (size_t row = first_row; row + (size - taken) <= m->rows; row++) {
        ideal larger;
        ideal_init(&larger, m->ring);
        expand_minors(&larger, known, taken + 1, row, m);
        if (!ideal_is_zero(&larger)) {
            add_minors(out, &larger, taken + 1, size, row + 1, m);
        }
        ideal_clear(&larger);
    }
}

bool ideal_minors(ideal *out, size_t size, const matrix_view *m, const options *how, fault *why)
{
    ideal_init(out, m->ring);
    if (size > m->rows || size > m->columns) {
        return true;
    }
    const double count = bulk_binomial((double)m->rows, (double)size) *
                         bulk_binomial((double)m->columns, (double)size);
    if (!check_expansion(m, size, 1, count, "these minors", why)) {
        return false;
    }
    ideal empty_minor;
    ideal_init(&empty_minor, m->ring);
    poly_set_si(ideal_add(&empty_minor), 1, m->ring);
    add_minors(out, &empty_minor, 0, size, 0, m);
    ideal_clear(&empty_minor);
    trim_if_cheap(out, how);
    return true;
}

/* In characteristic 2 skew symmetry does not yet make the diagonal zero. */
static bool require_alternating(const matrix_view *m, fault *why)
{
    if (m->rows != m->columns) {
        return fault_set(why, FAULT_INPUT, "pfaffians needs a square matrix, not one of %zu by %zu",
                         m->rows, m->columns);
    }
    poly negated;
    poly_init(&negated, m->ring);
    bool fits = true;
    for (size_t i = 0; fits && i < m->rows; i++) {
        fits = poly_is_zero(entry(m, i, i), m->ring) ||
               fault_set(why, FAULT_INPUT,
                         "pfaffians needs a skew-symmetric matrix, but entry (%zu, %zu) is not 0",
                         i + 1, i + 1);
        for (size_t j = 0; fits && j < i; j++) {
            poly_neg(&negated, entry(m, j, i), m->ring);
            fits = poly_equal(entry(m, i, j), &negated, m->ring) ||
                   fault_set(why, FAULT_INPUT,
                             "pfaffians needs a skew-symmetric matrix, but entry (%zu, %zu) is not "
                             "minus entry (%zu, %zu)",
                             i + 1, j + 1, j + 1, i + 1);
        }
    }
    poly_clear(&negated, m->ring);
    return fits;
}

/* Replaces the Pfaffians of size - 2 by those of this size. */
static void expand_pfaffians(ideal *table, size_t size, const matrix_view *m)
{
    ideal larger;
    ideal_init(&larger, m->ring);
    size_t *chosen = subset_new(size);
    do {
        poly *pfaffian = ideal_add(&larger);
        for (size_t i = 1; i < size; i++) {
            add_signed_product(pfaffian, i % 2 == 0, entry(m, chosen[0], chosen[i]),
                               &table->generators[subset_rank(chosen, size, 0, i)], m->ring);
        }
    } while (subset_next(chosen, size, m->rows));
    memory_free(chosen);
    ideal_swap(table, &larger);
    ideal_clear(&larger);
}

bool ideal_pfaffians(ideal *out, size_t size, const matrix_view *m, const options *how, fault *why)
{
    ideal_init(out, m->ring);
    if (size % 2 == 1) {
        return fault_set(why, FAULT_INPUT, "a Pfaffian has an even size, not %zu", size);
    }
    if (!require_alternating(m, why)) {
        return false;
    }
    if (size > m->rows) {
        return true;
    }
    if (!check_expansion(m, size, 2, bulk_binomial((double)m->rows, (double)size),
                         "these Pfaffians", why)) {
        return false;
    }
    poly_set_si(ideal_add(out), 1, m->ring);
    for (size_t reached = 2; reached <= size; reached += 2) {
        expand_pfaffians(out, reached, m);
    }
    trim_if_cheap(out, how);
    return true;
}
