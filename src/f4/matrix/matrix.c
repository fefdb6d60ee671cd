#include "matrix.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

enum { PRODUCTS_PER_JOB = 32768, SORTING_WORK = 40 };

typedef struct {
    f4_matrix *matrix;
    f4_closure *closure;
    uint32_t *column_of;
    size_t jobs;
} layout;

static void sort_group(void *data, size_t group)
{
    const layout *work = data;
    const f4_matrix *matrix = work->matrix;
    const size_t first = group == 0 ? matrix->free : 0;
    const size_t end = group == 0 ? matrix->columns : matrix->free;
    monomial_sort_rising(matrix->column_monomials + first, end - first, &work->closure->table);
    for (size_t column = first; column < end; column++) {
        work->column_of[matrix->column_monomials[column]] = (uint32_t)column;
    }
}

static void sort_columns(layout *work)
{
    f4_matrix *matrix = work->matrix;
    matrix->column_monomials = memory_resize(NULL, matrix->columns, sizeof(monomial_id));
    size_t reducible = matrix->columns;
    for (monomial_id id = 0; id < matrix->columns; id++) {
        const bool is_free = work->closure->reducers[id].poly == F4_NO_POLY;
        matrix->column_monomials[is_free ? matrix->free++ : --reducible] = id;
    }
    parallel_for_work(2, SORTING_WORK * (double)matrix->columns, sort_group, work);
}

static void renumber_some(void *data, size_t job)
{
    const layout *work = data;
    const size_t count = work->closure->shift_count;
    const uint32_t spare = (uint32_t)work->matrix->columns;
    for (size_t i = count * job / work->jobs; i < count * (job + 1) / work->jobs; i++) {
        const f4_shift shift = work->closure->shifts[i];
        for (size_t j = 0; j < shift.length; j++) {
            shift.products[j] = work->column_of[FLINT_MIN(shift.products[j], spare)];
        }
    }
}

static f4_line line_of(const layout *work, f4_placed multiple)
{
    const f4_poly *f = &work->closure->basis->polys[multiple.poly];
    return (f4_line){.coefficients = f->coefficients,
                     .columns = work->closure->shifts[multiple.shift].products,
                     .length = f->length,
                     .lead = work->column_of[multiple.lead]};
}

/* A shift's bundles follow one another in a sweep, so they all use the same slots. */
static void list_pivots(const layout *work)
{
    f4_matrix *matrix = work->matrix;
    const size_t count = matrix->columns - matrix->free;
    const f4_placed *reducers = work->closure->reducers;
    struct {
        uint32_t height, seen, slot;
        f4_line *last;
    } *shifts = memory_new(work->closure->shift_count, sizeof *shifts);
    for (size_t column = matrix->free; column < matrix->columns; column++) {
        shifts[reducers[matrix->column_monomials[column]].shift].height++;
    }
    matrix->pivots = memory_resize(NULL, count, sizeof(f4_line));
    for (size_t i = 0; i < count; i++) {
        const f4_placed reducer = reducers[matrix->column_monomials[matrix->columns - 1 - i]];
        const uint32_t s = reducer.shift;
        f4_line *line = &matrix->pivots[i];
        *line = line_of(work, reducer);
        if (shifts[s].seen == 0 && shifts[s].height > 1) {
            shifts[s].slot = (uint32_t)matrix->slots;
            matrix->slots += FLINT_MIN(shifts[s].height, BUNDLE);
        }
        if (shifts[s].seen++ % BUNDLE != 0) {
            shifts[s].last->rest = line->length;
        }
        line->slot = shifts[s].slot;
        shifts[s].last = line;
    }
    memory_free(shifts);
}

/* By shift, and in each by falling length. */
static void gather_rows(const layout *work)
{
    const f4_closure *c = work->closure;
    f4_line *rows = work->matrix->rows;
    uint32_t *starts = memory_new(c->shift_count + 1, sizeof(uint32_t));
    uint32_t *by_poly = memory_new(c->basis->count + 1, sizeof(uint32_t));
    for (size_t i = 0; i < c->row_count; i++) {
        starts[c->rows[i].shift + 1]++;
        by_poly[c->rows[i].poly + 1]++;
    }
    for (size_t s = 0; s < c->shift_count; s++) {
        starts[s + 1] += starts[s];
    }
    for (size_t poly = 0; poly < c->basis->count; poly++) {
        by_poly[poly + 1] += by_poly[poly];
    }
    /* A sheet's polynomials are stored by rising leads. */
    f4_placed *sorted = memory_new(c->row_count, sizeof(f4_placed));
    for (size_t i = 0; i < c->row_count; i++) {
        sorted[by_poly[c->rows[i].poly]++] = c->rows[i];
    }
    for (size_t i = c->row_count; i-- > 0;) {
        rows[starts[sorted[i].shift]++] = line_of(work, sorted[i]);
    }
    for (size_t s = 0, i = 0; s < c->shift_count; s++) {
        for (size_t seen = 1; i < starts[s]; i++, seen++) {
            rows[i].rest = i + 1 < starts[s] && seen % BUNDLE != 0 ? rows[i + 1].length : 0;
            work->matrix->row_entries += rows[i].length + 1;
        }
    }
    memory_free(sorted);
    memory_free(by_poly);
    memory_free(starts);
}

void matrix_init(f4_matrix *matrix, f4_closure *closure, bool combined)
{
    *matrix = (f4_matrix){.closure = closure,
                          .columns = closure->table.count,
                          .row_count = closure->row_count,
                          .rows = memory_new(closure->row_count, sizeof(f4_line)),
                          .slots = BUNDLE};
    layout work = {matrix, closure, memory_resize(NULL, matrix->columns + 1, sizeof(uint32_t)),
                   closure->products / PRODUCTS_PER_JOB + 1};
    sort_columns(&work);
    work.column_of[matrix->columns] = (uint32_t)matrix->columns;
    parallel_for(work.jobs, renumber_some, &work);
    list_pivots(&work);
    if (combined) {
        gather_rows(&work);
    }
    for (size_t i = 0; !combined && i < matrix->row_count; i++) {
        matrix->rows[i] = line_of(&work, closure->rows[i]);
    }
    memory_free(work.column_of);
}

void matrix_clear(f4_matrix *matrix)
{
    memory_free(matrix->pivots);
    memory_free(matrix->rows);
    memory_free(matrix->column_monomials);
}
