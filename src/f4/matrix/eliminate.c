/* Each thread reduces a block by the pivots and by the strips found so far. What is left of it
 * becomes a new strip: at most LANES rows in echelon form, dense over the free columns. */
#include "eliminate.h"

#include "../coefficients.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/record.h"

#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <string.h>

enum {
    FEW_ROWS = 2 * LANES,   /* so many are reduced one by one, not in random combinations */
    PARALLEL_WORK = 30000,  /* a block that costs less does not repay calling a thread */
    PIVOTS_AT_A_TIME = 512, /* between two looks at whether the work is still needed */
    PATIENT_TRIES = 300,
    CERTAINTY_BITS = 52,
    NARROW_SPEEDUP = 2,
    WORK_PER_REMAINDER = 4, /* for each free column */
    FULL_BLOCKS = 4,        /* of full rank, before a block takes just a part of the rows */
    MOST_PARTS = 16,
    ROWS_PER_PART = 8 * LANES,
};

typedef struct {
    const f4_matrix *matrix;
    const field *k;
    const f4_options *how;
    uint64_t seed;
    uint32_t *identity; /* 0, 1, 2, ... for the free columns */
    f4_line *found;     /* strip after strip */
    size_t *strip_ends, strip_count;
    pthread_mutex_t lock; /* for adding a strip */
    atomic_size_t rank, next, parts;
    atomic_bool complete;

    f4_echelon *echelon;
    uint32_t *kept_below; /* for a free column, how many below it lead no row */
    flat_poly *const *remainders;
    bool with_leads;
} elimination;

bool fuel_spend(const f4_options *how, double work)
{
    return budget_spend(work) &&
           (how->fuel == NULL || atomic_fetch_sub(how->fuel, (long long)work) >= (long long)work);
}

static double work_of_entries(double entries, const field *k)
{
    return field_is_narrow(k) ? entries / NARROW_SPEEDUP : entries * k->degree;
}

static double work_of_block(const f4_matrix *matrix)
{
    const f4_closure *c = matrix->closure;
    return work_of_entries((double)c->entries, c->basis->k) + (double)c->products +
           LANES * (double)matrix->columns * c->basis->k->degree;
}

static size_t threads_for(size_t rows, double work)
{
    const size_t blocks = (rows + LANES - 1) / LANES;
    return FLINT_MIN(work < PARALLEL_WORK ? 1 : (size_t)parallel_available(), blocks);
}

static void reduce_by_pivots(const elimination *job, f4_sweep *sweep)
{
    const size_t count = job->matrix->columns - job->matrix->free;
    for (size_t first = 0; first < count && !job->complete; first += PIVOTS_AT_A_TIME) {
        sweep_reduce(sweep, job->matrix->pivots + first,
                     FLINT_MIN(PIVOTS_AT_A_TIME, count - first));
    }
}

static void zero_free_columns(const elimination *job, f4_sweep *sweep)
{
    memset(sweep->block.dense, 0, job->matrix->free * sweep->block.width * sizeof(uint64_t));
}

/* Returns the height of the strip. */
static size_t add_strip(elimination *job, f4_sweep *sweep)
{
    f4_line *strip = job->found + job->rank;
    size_t height = 0;
    for (uint32_t column = (uint32_t)job->matrix->free; height < LANES && column-- > 0;) {
        const int lane = block_settle(&sweep->block, column);
        if (lane >= 0) {
            f4_line *line = &strip[height++];
            *line = (f4_line){.coefficients = memory_resize(NULL, column, coefficient_size(job->k)),
                              .columns = job->identity,
                              .length = column,
                              .lead = column};
            sweep_extract(line->coefficients, sweep, lane, job->identity, column,
                          field_inv(block_entry(&sweep->block, column, lane), job->k));
            if (height < LANES) {
                sweep_reduce(sweep, line, 1);
            }
        }
    }
    for (size_t i = 1; i < height; i++) {
        strip[i - 1].rest = strip[i].length;
    }
    if (height > 0) {
        job->strip_ends[job->strip_count++] = job->rank + height;
        job->rank += height;
    }
    return height;
}

/* Adding a strip takes less time than waking a thread. */
static void lock_briefly(pthread_mutex_t *lock)
{
    for (int tries = 0; tries < PATIENT_TRIES; tries++) {
        if (pthread_mutex_trylock(lock) == 0) {
            return;
        }
        sched_yield();
    }
    pthread_mutex_lock(lock);
}

/* Leaves the block zero, unless the job is complete. Returns how many new rows it gave. */
static size_t absorb_block(elimination *job, f4_sweep *sweep)
{
    const f4_matrix *matrix = job->matrix;
    reduce_by_pivots(job, sweep);
    size_t height = 0;
    size_t seen = 0;
    for (bool added = false; !added && !job->complete;) {
        const size_t rank = job->rank;
        sweep_reduce(sweep, job->found + seen, rank - seen);
        seen = rank;
        lock_briefly(&job->lock);
        added = seen == job->rank;
        height = added ? add_strip(job, sweep) : 0;
        pthread_mutex_unlock(&job->lock);
    }
    zero_free_columns(job, sweep);
    const double dense = (double)(seen + LANES * height) * (double)matrix->free / 2;
    if (!fuel_spend(job->how, work_of_block(matrix) + work_of_entries(dense, job->k)) ||
        job->rank == matrix->row_count || job->rank == matrix->free) {
        job->complete = true;
    }
    return height;
}

/* Loads the next rows that no thread has taken, and returns their number. */
static int load_next_rows(elimination *job, f4_sweep *sweep, size_t *first)
{
    *first = atomic_fetch_add(&job->next, LANES);
    int lane = 0;
    for (; lane < LANES && *first + (size_t)lane < job->matrix->row_count; lane++) {
        sweep_load(sweep, lane, &job->matrix->rows[*first + (size_t)lane], job->with_leads);
    }
    return lane;
}

/* Takes every so many bundles. */
static void combine_part(const f4_matrix *matrix, f4_sweep *sweep, size_t turn, size_t parts,
                         rng *random)
{
    for (size_t first = 0, end = 0; first < matrix->row_count; first = end, turn++) {
        while (matrix->rows[end++].rest != 0) {
        }
        if (turn % parts == 0) {
            sweep_add_random(sweep, matrix->rows + first, end - first, random);
        }
    }
}

/* Most rows reduce to zero. Random combinations find the rank in as many steps as the rank: while
 * a row is missing, t combinations of all rows are dependent with a chance of about 1 / q^t. Those
 * of a part are cheaper, and serve while they bring new rows, but prove nothing. */
static void absorb_combinations(elimination *job, f4_sweep *sweep, rng *random)
{
    const double needed = CERTAINTY_BITS / sweep_random_bits(job->k);
    size_t dependent = 0;
    while (!job->complete) {
        const size_t turn = job->next++;
        const size_t parts = turn < FULL_BLOCKS ? 1 : job->parts;
        combine_part(job->matrix, sweep, turn, parts, random);
        const size_t height = absorb_block(job, sweep);
        if (height < LANES) {
            job->parts = FLINT_MAX(parts / 4, 1);
        }
        dependent = (height == 0 ? dependent : 0) + (parts == 1 ? LANES - height : 0);
        if ((double)dependent >= needed) {
            job->complete = true;
        }
    }
}

static void find_strips(void *data, size_t thread)
{
    elimination *job = data;
    f4_sweep sweep;
    sweep_init(&sweep, job->matrix->columns + 1, job->matrix->slots, job->k, job->how->kernel);
    if (job->matrix->row_count <= FEW_ROWS) {
        for (size_t first = 0; !job->complete && load_next_rows(job, &sweep, &first) > 0;) {
            absorb_block(job, &sweep);
        }
    } else {
        rng random = rng_stream(job->seed, thread);
        absorb_combinations(job, &sweep, &random);
    }
    sweep_clear(&sweep);
}

static void finish_row(const elimination *job, const f4_sweep *sweep, int lane, uint32_t lead)
{
    const f4_echelon *out = job->echelon;
    const uint32_t length = job->kept_below[lead];
    const size_t place = out->rank - 1 - (lead - length);
    f4_line *row = &out->rows[place];
    *row = (f4_line){.coefficients = memory_resize(NULL, length + 1, coefficient_size(job->k)),
                     .columns = out->columns,
                     .length = length,
                     .lead = lead};
    sweep_extract(row->coefficients, sweep, lane, out->columns, length, 1);
    coefficient_set(row->coefficients, length, 1, job->k);
    coefficients_support(out->supports + place * out->support_words, row->coefficients, length,
                         job->k);
}

/* A strip is reduced by those before it already, so its tails need its own rows and later ones. */
static void substitute_back(void *data, size_t thread)
{
    (void)thread;
    elimination *job = data;
    f4_sweep sweep;
    sweep_init(&sweep, job->matrix->free, BUNDLE, job->k, job->how->kernel);
    for (size_t strip = 0; (strip = job->next++) < job->strip_count;) {
        const size_t first = strip == 0 ? 0 : job->strip_ends[strip - 1];
        const int height = (int)(job->strip_ends[strip] - first);
        const f4_line *lines = job->found + first;
        for (int lane = 0; lane < height; lane++) {
            sweep_load(&sweep, lane, &lines[lane], false);
        }
        sweep_reduce(&sweep, lines, job->rank - first);
        for (int lane = 0; lane < height; lane++) {
            finish_row(job, &sweep, lane, lines[lane].lead);
        }
        zero_free_columns(job, &sweep);
    }
    sweep_clear(&sweep);
}

static void reduce_fully(elimination *job, f4_echelon *out)
{
    const size_t free = job->matrix->free;
    job->kept_below = memory_new(free, sizeof(uint32_t));
    for (size_t i = 0; i < job->rank; i++) {
        job->kept_below[job->found[i].lead] = 1;
    }
    out->rank = job->rank;
    out->columns = memory_new(free, sizeof(uint32_t));
    for (uint32_t column = 0; column < free; column++) {
        const bool leads = job->kept_below[column] != 0;
        job->kept_below[column] = (uint32_t)out->width;
        if (!leads) {
            out->columns[out->width++] = column;
        }
    }
    out->rows = memory_new(out->rank, sizeof(f4_line));
    out->support_words = (out->width + 63) / 64;
    out->supports = memory_new(out->rank * out->support_words, sizeof(uint64_t));
    job->echelon = out;
    job->next = 0;
    parallel_for(threads_for(out->rank, 2.0 * LANES * (double)free), substitute_back, job);
    memory_free(job->kept_below);
}

static uint32_t *identity_of(size_t count)
{
    uint32_t *columns = memory_resize(NULL, count, sizeof(uint32_t));
    for (uint32_t i = 0; i < count; i++) {
        columns[i] = i;
    }
    return columns;
}

/* Taking parts costs a block or two at the end, which is worth it if the rows weigh enough. */
static size_t first_parts(const f4_matrix *matrix)
{
    const size_t parts = FLINT_MIN(matrix->row_count / ROWS_PER_PART, MOST_PARTS);
    return parts > 1 && 6 * matrix->row_entries > matrix->closure->entries ? parts : 1;
}

bool eliminate_echelon(f4_echelon *out, const f4_matrix *matrix, const f4_options *how,
                       uint64_t seed)
{
    const size_t most = FLINT_MIN(matrix->row_count, matrix->free);
    elimination job = {.matrix = matrix,
                       .k = matrix->closure->basis->k,
                       .how = how,
                       .seed = seed,
                       .identity = identity_of(matrix->free),
                       .found = memory_resize(NULL, most, sizeof(f4_line)),
                       .strip_ends = memory_resize(NULL, most, sizeof(size_t)),
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .parts = first_parts(matrix),
                       .with_leads = true};
    parallel_for(threads_for(most > 0 ? matrix->row_count : 0, work_of_block(matrix)), find_strips,
                 &job);
    if (matrix->row_count > FEW_ROWS && job.rank < most) {
        record_doubt(CERTAINTY_PROBABLE);
    }
    const double rank = (double)job.rank;
    const bool ok =
        fuel_spend(how, work_of_entries(rank * rank * (double)matrix->free / (4 * LANES), job.k));
    *out = (f4_echelon){0};
    if (ok && job.rank > 0) {
        reduce_fully(&job, out);
    }
    for (size_t i = 0; i < job.rank; i++) {
        memory_free(job.found[i].coefficients);
    }
    pthread_mutex_destroy(&job.lock);
    memory_free(job.found);
    memory_free(job.strip_ends);
    memory_free(job.identity);
    return ok;
}

void echelon_clear(f4_echelon *echelon)
{
    memory_free(echelon->columns);
    memory_free(echelon->rows);
    memory_free(echelon->supports);
}

static void append_terms(flat_poly *f, const void *entries, const f4_matrix *matrix)
{
    const field *k = matrix->closure->basis->k;
    const size_t variables = (size_t)matrix->closure->basis->order.variables;
    size_t length = f->length;
    for (size_t column = 0; column < matrix->free; column++) {
        length += coefficient_get(entries, column, k) != 0;
    }
    if (length > f->capacity) {
        f->capacity = length;
        f->coefficients = memory_resize(f->coefficients, length, sizeof(element));
        f->exponents = memory_resize(f->exponents, length * variables, sizeof(exponent));
    }
    for (size_t column = matrix->free; column-- > 0;) {
        const element entry = coefficient_get(entries, column, k);
        if (entry != 0) {
            memcpy(f->exponents + f->length * variables, matrix_exponents(matrix, column),
                   variables * sizeof(exponent));
            f->coefficients[f->length++] = entry;
        }
    }
}

static void find_remainders(void *data, size_t thread)
{
    (void)thread;
    elimination *job = data;
    const f4_matrix *matrix = job->matrix;
    void *entries = memory_resize(NULL, matrix->free, coefficient_size(job->k));
    f4_sweep sweep;
    sweep_init(&sweep, matrix->columns + 1, matrix->slots, job->k, job->how->kernel);
    size_t first = 0;
    for (int lanes = 0; (lanes = load_next_rows(job, &sweep, &first)) > 0;) {
        reduce_by_pivots(job, &sweep);
        for (int lane = 0; lane < lanes; lane++) {
            sweep_extract(entries, &sweep, lane, job->identity, matrix->free, 1);
            append_terms(job->remainders[first + (size_t)lane], entries, matrix);
        }
        zero_free_columns(job, &sweep);
    }
    sweep_clear(&sweep);
    memory_free(entries);
}

double eliminate_remainders_work(const f4_matrix *matrix)
{
    const double rows = (double)matrix->row_count;
    return ceil(rows / LANES) * work_of_block(matrix) +
           WORK_PER_REMAINDER * rows * (double)matrix->free;
}

void eliminate_remainders(flat_poly *const *out, const f4_matrix *matrix, bool with_leads,
                          const f4_options *how)
{
    elimination job = {.matrix = matrix,
                       .k = matrix->closure->basis->k,
                       .how = how,
                       .identity = identity_of(matrix->free),
                       .remainders = out,
                       .with_leads = with_leads};
    parallel_for(threads_for(matrix->row_count, work_of_block(matrix)), find_remainders, &job);
    memory_free(job.identity);
}
