#include "segrecalc/base/parallel.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/platform.h"
#include "segrecalc/base/record.h"

#include <flint/flint.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

static int thread_limit = 1;
static atomic_int idle_threads;

typedef struct {
    void (*job)(void *data, size_t index);
    void *data;
    size_t count;
    atomic_size_t next;
    atomic_int running; /* the last thread to finish hands its place back to the caller */
    budget *limit;
    int step;
} loop;

void parallel_set_threads(int threads)
{
    if (threads <= 0) {
        threads = platform_cores();
    }
    thread_limit = threads;
    idle_threads = threads - 1;
}

int parallel_available(void)
{
    return 1 + idle_threads;
}

static bool claim_thread(void)
{
    int idle = idle_threads;
    while (idle > 0 && !atomic_compare_exchange_weak(&idle_threads, &idle, idle - 1)) {
    }
    return idle > 0;
}

static void take_jobs(loop *work)
{
    for (size_t i = work->next++; i < work->count; i = work->next++) {
        work->job(work->data, i);
    }
    if (--work->running > 0) {
        idle_threads++;
    }
}

static void *helper_main(void *data)
{
    loop *work = data;
    budget_adopt(work->limit);
    record_adopt(work->step);
    take_jobs(work);
    flint_cleanup();
    return NULL;
}

void parallel_for(size_t count, void (*job)(void *data, size_t index), void *data)
{
    loop work = {.job = job,
                 .data = data,
                 .count = count,
                 .running = 1,
                 .limit = budget_current(),
                 .step = record_current()};
    pthread_t *helpers = memory_new((size_t)thread_limit, sizeof(pthread_t));
    size_t started = 0;
    while (started + 1 < count && started + 1 < (size_t)thread_limit && claim_thread()) {
        work.running++;
        if (pthread_create(&helpers[started], NULL, helper_main, &work) != 0) {
            work.running--;
            idle_threads++;
            break;
        }
        started++;
    }
    take_jobs(&work);
    for (size_t i = 0; i < started; i++) {
        pthread_join(helpers[i], NULL);
    }
    memory_free(helpers);
}
