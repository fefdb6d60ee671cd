#include "segrecalc/count/counter.h"

#include "count.h"
#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/progress.h"
#include "segrecalc/base/record.h"
#include "segrecalc/base/sort.h"
#include "segrecalc/chow/ambient.h"
#include "segrecalc/count/residual.h"
#include "segrecalc/f4/forms.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

/* Rows whose predecessor is larger than this are slow enough for the user to want each at once. */
enum { QUICK_ROW_DEGREE = 400, PROVING_PATIENCE = 2 };

typedef struct shared_reduction {
    reduction modular;
    pthread_mutex_t filling;
    struct shared_reduction *next;
} shared_reduction;

struct residual_counter {
    const ideal *ideal, *within;
    ideal both; /* all the equations, whose coefficients decide which primes are bad */
    int within_codimension;
    options how;
    long *degrees;
    bool graded;
    atomic_bool by_syzygies; /* until they have failed once */
    pthread_mutex_t lock;
    shared_reduction *reductions;
};

/* One coefficient of one residual class. */
typedef struct {
    residual_counter *counter;
    int d;
    size_t index;
    int *shape;
    double bound; /* on the counts of this row and the one before */
    /* A row after the first of a batch is counted on speculation, by syzygies or not at all. */
    bool speculative;
    budget *speculation;
    fmpz_t count;
    bool ok;
    fault why;
} slice_job;

residual_counter *counter_new(const ideal *a, const ideal *within, int within_codimension,
                              const options *how)
{
    residual_counter *counter = memory_new(1, sizeof(residual_counter));
    const ring *r = a->ring;
    double slices = 1;
    for (int b = 0; b < r->blocks; b++) {
        slices *= r->block_start[b + 1] - r->block_start[b];
    }
    counter->ideal = a;
    counter->within = within;
    counter->within_codimension = within != NULL ? within_codimension : 0;
    counter->how = options_share(how, slices);
    counter->degrees = memory_new((size_t)r->blocks, sizeof(long));
    counter->by_syzygies = ambient_is_projective_space(r) && within == NULL;
    ideal_multidegree(counter->degrees, a);
    ideal_init_copy(&counter->both, a);
    for (size_t i = 0; within != NULL && i < within->count; i++) {
        ideal_add_copy(&counter->both, &within->generators[i]);
    }
    pthread_mutex_init(&counter->lock, NULL);
    return counter;
}

void counter_use_own_degrees(residual_counter *counter)
{
    counter->graded = true;
}

void counter_free(residual_counter *counter)
{
    if (counter == NULL) {
        return;
    }
    while (counter->reductions != NULL) {
        shared_reduction *own = counter->reductions;
        counter->reductions = own->next;
        flat_system_clear(&own->modular.generators);
        flat_system_clear(&own->modular.within);
        flat_system_clear(&own->modular.syzygies);
        pthread_mutex_destroy(&own->filling);
        memory_free(own);
    }
    pthread_mutex_destroy(&counter->lock);
    ideal_clear(&counter->both);
    memory_free(counter->degrees);
    memory_free(counter);
}

static double total_degree(const residual_counter *counter)
{
    double total = 0;
    for (int b = 0; b < counter->ideal->ring->blocks; b++) {
        total += (double)counter->degrees[b];
    }
    return total;
}

static int compare_falling_degree(const void *a, const void *b, void *variables)
{
    return flat_degree(b, 0, *(const int *)variables) - flat_degree(a, 0, *(const int *)variables);
}

static void reduce(reduction *a, const residual_counter *counter)
{
    a->ring = counter->ideal->ring;
    a->degrees = counter->degrees;
    ideal_to_flat(&a->generators, counter->ideal, a->prime);
    flat_system *list = &a->generators;
    sort_with(list->polys, list->count, sizeof(flat_poly), compare_falling_degree,
              &list->variables);
    a->graded = counter->graded;
    while (a->full < list->count &&
           (a->graded ||
            flat_degree(&list->polys[a->full], 0, list->variables) == total_degree(counter))) {
        a->full++;
    }
    if (counter->within != NULL) {
        ideal_to_flat(&a->within, counter->within, a->prime);
    } else {
        flat_system_init(&a->within, a->ring->variables);
    }
    if (counter->by_syzygies) {
        count_find_syzygies(a);
    }
}

static const reduction *reduction_for(residual_counter *counter, uint64_t prime)
{
    pthread_mutex_lock(&counter->lock);
    shared_reduction *own = counter->reductions;
    while (own != NULL && own->modular.prime != prime) {
        own = own->next;
    }
    if (own == NULL) {
        own = memory_new(1, sizeof(shared_reduction));
        own->modular.prime = prime;
        own->next = counter->reductions;
        pthread_mutex_init(&own->filling, NULL);
        counter->reductions = own;
    }
    pthread_mutex_unlock(&counter->lock);
    pthread_mutex_lock(&own->filling);
    if (own->modular.ring == NULL) {
        reduce(&own->modular, counter);
    }
    pthread_mutex_unlock(&own->filling);
    return &own->modular;
}

static trial_outcome try_syzygies(fmpz *count, trial *draw, const void *data, fault *why)
{
    const slice_job *job = data;
    (void)why;
    return count_by_syzygies(count, reduction_for(job->counter, draw->k.mod.n), job->d, job->bound,
                             draw);
}

static trial_outcome try_cone(fmpz *count, trial *draw, const void *data, fault *why)
{
    const slice_job *job = data;
    return count_on_cone(count, reduction_for(job->counter, draw->k.mod.n), job->shape, job->d,
                         draw, why);
}

/* False if the count is left for the cone. Where syzygies fail they do in all later rows, and take
 * longer to, so those are called off. */
static bool prove_count(slice_job *job, question asked)
{
    asked.label++;
    asked.run = try_syzygies;
    asked.proving_size = 8 * job->bound + 64;
    asked.patience = PROVING_PATIENCE;
    budget *const own = budget_current();
    budget_adopt(job->speculative ? job->speculation : own);
    job->ok = trials_decide(job->count, &asked, &job->counter->how, &job->why);
    budget_adopt(own);
    if (job->ok) {
        record_fact("residuals counted from syzygies, which proves each count");
    }
    if (job->ok || job->speculative || job->why.kind != FAULT_NONE ||
        !budget_charge(0, &job->why)) {
        return true;
    }
    job->counter->by_syzygies = false;
    job->speculation->left = -1;
    return false;
}

/* A draw is unlucky if its slice of the blow-up meets the divisor of f_0. The Chow form of that
 * divisor has degree m deg R_(d-1) in each form and m deg R_d in each hyperplane; to solve for some
 * unknowns raises no degree. */
static void count_slice(void *data, size_t index)
{
    slice_job *job = (slice_job *)data + index;
    residual_counter *counter = job->counter;
    const double m = total_degree(counter);
    const int k = counter->ideal->ring->variables - 1;
    question asked = {
        .ideal = &counter->both,
        .label = 2 * job->index,
        .length = 1,
        .unlucky_degree = job->bound * (job->d + 1 + m * (k - job->d)),
        .data = job,
    };
    if ((counter->by_syzygies || job->speculative) && prove_count(job, asked)) {
        return;
    }
    record_fact("residuals counted on the cone, by independent trials");
    asked.run = try_cone;
    job->ok = trials_decide(job->count, &asked, &counter->how, &job->why);
}

/* An upper bound on the total degree of R_(d-1). */
static double degree_before(const residual_counter *counter, int d, const chow_class *previous)
{
    double degree = 0;
    if (previous != NULL) {
        for (size_t i = 0; i < previous->size; i++) {
            degree += fmpz_get_d(previous->coefficients + i);
        }
        return degree;
    }
    for (size_t i = 0; counter->within != NULL && i < counter->within->count; i++) {
        degree = fmax(degree,
                      (double)poly_degree(&counter->within->generators[i], counter->within->ring));
    }
    return pow(fmax(degree, 1), counter->within_codimension) *
           pow(fmax(total_degree(counter), 1), d - 1);
}

/* As many general elements as there are generators, and of their degrees, give back the ideal. */
static bool surely_empty(const residual_counter *counter, int d)
{
    const ideal *a = counter->ideal;
    int generators = 0;
    for (size_t i = 0; i < a->count; i++) {
        const long degree = poly_degree(&a->generators[i], a->ring);
        if (!counter->graded && degree >= 0 && (double)degree < total_degree(counter)) {
            return false;
        }
        generators += degree >= 0;
    }
    return d >= generators || (d > 0 && total_degree(counter) == 0);
}

static size_t list_jobs(slice_job *jobs, const chow_class *model, residual_counter *counter, int d,
                        int rows, double before)
{
    size_t count = 0;
    for (int row = d + rows - 1; row >= d; row--) {
        for (size_t i = 0; i < model->size && !surely_empty(counter, row); i++) {
            if (chow_monomial(NULL, model, i) == row + counter->within_codimension) {
                slice_job *job = &jobs[count++];
                job->counter = counter;
                job->d = row;
                job->speculative = row > d;
                job->index = i;
                job->shape = memory_new((size_t)model->factors, sizeof(int));
                chow_monomial(job->shape, model, i);
                job->bound = fmax(before, 1) * pow(fmax(total_degree(counter), 1), row - d + 1);
                fmpz_init(job->count);
            }
        }
    }
    return count;
}

/* Adds the rows before the first that failed, returns their number, and clears the jobs. */
static int collect_rows(chow_class *residuals, slice_job *jobs, size_t count, int d, int rows,
                        fault *why)
{
    for (const slice_job *job = jobs; job < jobs + count; job++) {
        if (!job->ok && job->d - d < rows) {
            rows = job->d - d;
            *why = job->why;
        }
    }
    for (slice_job *job = jobs; job < jobs + count; job++) {
        fmpz *sum = residuals->coefficients + job->index;
        if (job->d - d < rows) {
            fmpz_add(sum, sum, job->count);
        }
        fmpz_clear(job->count);
        memory_free(job->shape);
    }
    return rows;
}

int counter_rows(chow_class *residuals, residual_counter *counter, int d, int last,
                 const chow_class *previous, fault *why)
{
    const double before = degree_before(counter, d, previous);
    if (previous != NULL && before == 0) {
        return 1;
    }
    const bool one_trial = counter->by_syzygies && counter->ideal->ring->kind == RING_PRIME;
    const int rows =
        one_trial && before <= QUICK_ROW_DEGREE ? FLINT_MIN(parallel_available(), last - d + 1) : 1;
    slice_job *jobs = memory_new(residuals->size, sizeof(slice_job));
    const size_t count = list_jobs(jobs, residuals, counter, d, rows, before);
    budget speculation;
    budget_open(&speculation, BUDGET_UNLIMITED);
    budget_close(&speculation); /* for this thread; the speculative jobs adopt it */
    for (size_t i = 0; i < count; i++) {
        jobs[i].speculation = &speculation;
    }
    parallel_for(count, count_slice, jobs);
    const int known = collect_rows(residuals, jobs, count, d, rows, why);
    memory_free(jobs);
    return known;
}

bool residual_classes(chow_class *residuals, const scheme *z, const ideal *within,
                      int within_codimension, int first, int last, const options *how, fault *why)
{
    if (!ideal_require_homogeneous(z->ideal, why) ||
        (within != NULL && !ideal_require_homogeneous(within, why))) {
        return false;
    }
    residual_counter *counter = counter_new(z->ideal, within, within_codimension, how);
    chow_zero(residuals);
    chow_class previous;
    chow_init_like(&previous, residuals);
    int rows = 1;
    for (int d = first; d <= last && rows > 0; d += rows) {
        progress_report(PROGRESS_STAGE, "residual %d of %d", d - first + 1, last - first + 1);
        chow_part(&previous, residuals, d - 1 + counter->within_codimension);
        rows = counter_rows(residuals, counter, d, last, d > first ? &previous : NULL, why);
    }
    chow_clear(&previous);
    counter_free(counter);
    return rows > 0;
}
