#include "eliminate.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"

#include <math.h>

enum {
    FEW_ROWS = 2 * LANES,      /* so many are reduced one by one, not in random combinations */
    PARALLEL_ENTRIES = 100000, /* a smaller matrix does not repay starting a thread */
    CERTAINTY_BITS = 52,
};

typedef struct {
    const f4_matrix *matrix;
    const field *k;
    const f4_options *how;
    uint64_t seed;
    _Atomic(f4_row *) *found; /* for each free column, the new row that leads in it */
    f4_row *remainders;
    atomic_size_t next_row, rank;
    atomic_bool complete;
} elimination;

bool fuel_spend(const f4_options *how, size_t work)
{
    return budget_spend((double)work) &&
           (how->fuel == NULL || atomic_fetch_sub(how->fuel, (long long)work) >= (long long)work);
}

static void reduce_by_pivots(f4_block *block, const f4_matrix *matrix)
{
    for (size_t column = 0; column < matrix->reducible; column++) {
        if (block_settle(block, column) >= 0) {
            block_eliminate(block, &matrix->pivots[column]);
        }
    }
}

/* Offers a lane as the row that leads in a column. Another thread may get there first. */
static const f4_row *publish_lane(elimination *job, f4_block *block, int lane, size_t column,
                                  int *published)
{
    f4_row *row = memory_new(1, sizeof(f4_row));
    *row = block_copy_lane(block, lane, column);
    field_vec_scale(row->coefficients, row->coefficients, row->length,
                    field_inv(row->coefficients[0], job->k), job->k);
    f4_row *earlier = NULL;
    if (atomic_compare_exchange_strong(&job->found[column - job->matrix->reducible], &earlier,
                                       row)) {
        ++*published;
        return row;
    }
    row_clear(row);
    memory_free(row);
    return earlier;
}

/* Leaves the block zero, and returns how many of its lanes became new rows. */
static int absorb_block(elimination *job, f4_block *block)
{
    const f4_matrix *matrix = job->matrix;
    reduce_by_pivots(block, matrix);
    int published = 0;
    size_t work = matrix->entries + LANES * matrix->columns;
    for (size_t column = matrix->reducible; column < matrix->columns; column++) {
        const int lane = block_settle(block, column);
        if (lane >= 0) {
            const f4_row *row = job->found[column - matrix->reducible];
            row = row != NULL ? row : publish_lane(job, block, lane, column, &published);
            block_eliminate(block, row);
            work += row->length;
        }
    }
    job->rank += (size_t)published;
    if (!fuel_spend(job->how, work * (size_t)job->k->degree)) {
        job->complete = true;
    }
    return published;
}

/* Loads the next rows that no thread has taken, and returns their number. */
static int load_next_rows(elimination *job, f4_block *block, size_t *first)
{
    *first = atomic_fetch_add(&job->next_row, LANES);
    int lane = 0;
    for (; lane < LANES && *first + (size_t)lane < job->matrix->row_count; lane++) {
        block_load(block, lane, &job->matrix->rows[*first + (size_t)lane]);
    }
    return lane;
}

/* Most rows reduce to zero. Random combinations of all of them find the rank in as many steps as
 * the rank: while a row is missing, t of them are dependent with a chance of about 1 / q^t. */
static void absorb_combinations(elimination *job, f4_block *block, rng *random)
{
    const f4_matrix *matrix = job->matrix;
    const double needed = CERTAINTY_BITS / log2(field_size(job->k));
    int dependent = 0;
    while (!job->complete) {
        for (size_t i = 0; i < matrix->row_count; i++) {
            block_add_random(block, &matrix->rows[i], random);
        }
        const int published = absorb_block(job, block);
        dependent = (published == 0 ? dependent : 0) + LANES - published;
        if (dependent >= needed || job->rank == matrix->row_count ||
            job->rank == matrix->columns - matrix->reducible) {
            job->complete = true;
        }
    }
}

static void find_new_rows(void *data, size_t thread)
{
    elimination *job = data;
    f4_block block;
    block_init(&block, job->matrix->columns, job->k, job->how->kernel);
    if (job->matrix->row_count <= FEW_ROWS) {
        size_t first = 0;
        while (load_next_rows(job, &block, &first) > 0) {
            absorb_block(job, &block);
        }
    } else {
        rng random = rng_stream(job->seed, thread);
        absorb_combinations(job, &block, &random);
    }
    block_clear(&block);
}

/* Reduces up to LANES rows of an echelon form, from `first` on, by all the rows after each. */
static void reduce_tails(f4_block *block, f4_row *rows, size_t first, size_t end, size_t rank)
{
    for (size_t i = first; i < end; i++) {
        const f4_row tail = {rows[i].length - 1, rows[i].coefficients + 1, rows[i].columns + 1};
        block_load(block, (int)(i - first), &tail);
    }
    for (size_t i = first + 1; i < rank; i++) {
        if (block_settle(block, rows[i].columns[0]) >= 0) {
            block_eliminate(block, &rows[i]);
        }
    }
    for (size_t i = first; i < end; i++) {
        const f4_row lead = {1, rows[i].coefficients, rows[i].columns};
        block_load(block, (int)(i - first), &lead);
        const f4_row reduced = block_copy_lane(block, (int)(i - first), lead.columns[0]);
        row_clear(&rows[i]);
        rows[i] = reduced;
    }
    block_zero_from(block, rows[first].columns[0]);
}

static void substitute_back(const elimination *job, f4_row *rows, size_t rank)
{
    f4_block block;
    block_init(&block, job->matrix->columns, job->k, job->how->kernel);
    for (size_t end = rank; end > 0;) {
        const size_t first = end > LANES ? end - LANES : 0;
        reduce_tails(&block, rows, first, end, rank);
        end = first;
    }
    block_clear(&block);
}

static size_t threads_for(const f4_matrix *matrix)
{
    const size_t blocks = (matrix->row_count + LANES - 1) / LANES;
    const size_t threads = matrix->entries < PARALLEL_ENTRIES ? 1 : (size_t)parallel_available();
    return threads < blocks ? threads : blocks;
}

f4_row *eliminate_echelon(size_t *rank, const f4_matrix *matrix, const field *k,
                          const f4_options *how, uint64_t seed)
{
    const size_t free_columns = matrix->columns - matrix->reducible;
    elimination job = {.matrix = matrix, .k = k, .how = how, .seed = seed};
    job.found = memory_new(free_columns, sizeof *job.found);
    parallel_for(free_columns > 0 ? threads_for(matrix) : 0, find_new_rows, &job);

    f4_row *rows = memory_new(job.rank, sizeof(f4_row));
    *rank = 0;
    for (size_t i = 0; i < free_columns; i++) {
        f4_row *row = job.found[i];
        if (row != NULL) {
            rows[(*rank)++] = *row;
            memory_free(row);
        }
    }
    memory_free(job.found);
    if (*rank > 1 && fuel_spend(how, 0)) {
        substitute_back(&job, rows, *rank);
    }
    return rows;
}

static void find_remainders(void *data, size_t thread)
{
    (void)thread;
    elimination *job = data;
    const f4_matrix *matrix = job->matrix;
    f4_block block;
    block_init(&block, matrix->columns, job->k, job->how->kernel);
    size_t first = 0;
    for (int lanes = 0; (lanes = load_next_rows(job, &block, &first)) > 0;) {
        reduce_by_pivots(&block, matrix);
        for (int lane = 0; lane < lanes; lane++) {
            job->remainders[first + (size_t)lane] =
                block_copy_lane(&block, lane, matrix->reducible);
        }
        block_zero_from(&block, matrix->reducible);
    }
    block_clear(&block);
}

f4_row *eliminate_remainders(const f4_matrix *matrix, const field *k, const f4_options *how)
{
    elimination job = {.matrix = matrix, .k = k, .how = how};
    job.remainders = memory_new(matrix->row_count, sizeof(f4_row));
    parallel_for(threads_for(matrix), find_remainders, &job);
    return job.remainders;
}
