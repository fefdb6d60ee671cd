#include "segrecalc/base/parallel.h"

#include "segrecalc/base/budget.h"
#include "segrecalc/base/platform.h"
#include "segrecalc/base/record.h"
#include "segrecalc/base/worker.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

enum { LEAST_SHARED_WORK = 50000 };

/* Loops come in quick succession, so a thread stays awake for this many seconds. */
static const double patience = 300e-6;

static atomic_int idle_threads;

typedef struct loop {
    void (*job)(void *data, size_t index);
    void *data;
    size_t count;
    atomic_size_t next;
    atomic_int running; /* the last thread to finish hands its place back to the caller */
    budget *limit;
    int step;
    int offers;           /* places that no helper has taken yet */
    atomic_int helpers;   /* at work on it */
    struct loop *earlier; /* that also has offers */
} loop;

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t offered, finished;
    loop *open;
    atomic_int offers;
    int waiting; /* helpers with no loop */
} thread_pool;

#define EMPTY_POOL                                                                                 \
    {                                                                                              \
        .lock = PTHREAD_MUTEX_INITIALIZER, .offered = PTHREAD_COND_INITIALIZER,                    \
        .finished = PTHREAD_COND_INITIALIZER                                                       \
    }

static thread_pool pool = EMPTY_POOL;

void parallel_set_threads(int threads)
{
    idle_threads = (threads > 0 ? threads : platform_cores()) - 1;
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
}

static void give_up_place(loop *work)
{
    if (--work->running > 0) {
        idle_threads++;
    }
}

/* Returns, holding the lock, once `count` is zero or is not, as wanted. */
static void await(const atomic_int *count, bool zero, pthread_cond_t *changed)
{
    const double until = worker_clock() + patience;
    while ((*count == 0) != zero && worker_clock() < until) {
        sched_yield();
    }
    pthread_mutex_lock(&pool.lock);
    while ((*count == 0) != zero) {
        pthread_cond_wait(changed, &pool.lock);
    }
}

/* With the lock held. */
static void remove_offers(loop *work, int count)
{
    pool.offers -= count;
    work->offers -= count;
    for (loop **link = &pool.open; work->offers == 0 && *link != NULL; link = &(*link)->earlier) {
        if (*link == work) {
            *link = work->earlier;
            return;
        }
    }
}

static _Noreturn void *helper_main(void *unused)
{
    (void)unused;
    for (;;) {
        await(&pool.offers, false, &pool.offered);
        loop *work = pool.open;
        remove_offers(work, 1);
        pool.waiting--;
        work->helpers++;
        pthread_mutex_unlock(&pool.lock);

        budget_adopt(work->limit);
        record_adopt(work->step);
        take_jobs(work);

        pthread_mutex_lock(&pool.lock);
        pool.waiting++;
        give_up_place(work);
        work->helpers--;
        pthread_cond_broadcast(&pool.finished);
        pthread_mutex_unlock(&pool.lock);
    }
}

static void forget_helpers(void)
{
    pool = (thread_pool)EMPTY_POOL;
}

static void watch_for_forks(void)
{
    pthread_atfork(NULL, NULL, forget_helpers);
}

static void offer(loop *work)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, watch_for_forks);
    pthread_mutex_lock(&pool.lock);
    work->earlier = pool.open;
    pool.open = work;
    pool.offers += work->offers;
    pthread_t helper;
    while (pool.waiting < pool.offers && pthread_create(&helper, NULL, helper_main, NULL) == 0) {
        pthread_detach(helper);
        pool.waiting++;
    }
    for (int i = 0; i < work->offers; i++) {
        pthread_cond_signal(&pool.offered);
    }
    pthread_mutex_unlock(&pool.lock);
}

/* The caller never waits for a helper that has not begun. */
static void finish(loop *work)
{
    pthread_mutex_lock(&pool.lock);
    work->running -= work->offers;
    idle_threads += work->offers;
    remove_offers(work, work->offers);
    give_up_place(work);
    pthread_mutex_unlock(&pool.lock);
    await(&work->helpers, true, &pool.finished);
    pthread_mutex_unlock(&pool.lock);
}

void parallel_for_work(size_t count, double work, void (*job)(void *data, size_t index), void *data)
{
    int places = 0;
    while (work >= LEAST_SHARED_WORK && (size_t)places + 1 < count && claim_thread()) {
        places++;
    }
    loop shared = {.job = job,
                   .data = data,
                   .count = count,
                   .running = 1 + places,
                   .limit = budget_current(),
                   .step = record_current(),
                   .offers = places};
    if (places > 0) {
        offer(&shared);
    }
    take_jobs(&shared);
    if (places > 0) {
        finish(&shared);
    }
}

void parallel_for(size_t count, void (*job)(void *data, size_t index), void *data)
{
    parallel_for_work(count, LEAST_SHARED_WORK, job, data);
}
