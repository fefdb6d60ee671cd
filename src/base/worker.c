#include "segrecalc/base/worker.h"

#include "bounds.h"
#include "heap.h"
#include "segrecalc/base/allowance.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/parallel.h"
#include "segrecalc/base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { TAG_VERDICT = -1, TAG_AHEAD = -2, PROGRESS_TEXT_SIZE = 160, READ_SIZE = 1 << 16 };

/* A message, and the values that are made from it, take up to this many times its size. */
enum { UNPACKED_SIZE = 4, BULKY_MESSAGE = 1 << 20 };

static const double progress_period = 0.1;
/* Each look takes a core from the worker, so there are fewer while it is far from its limit. */
static const double shortest_watch = 0.01, longest_watch = 0.05, fastest_growth = 8e9;

typedef struct {
    int64_t tag;
    size_t size;
} frame;

/* Progress goes through shared memory, so that reporting costs no system call. */
typedef struct {
    char texts[PROGRESS_LEVELS][PROGRESS_TEXT_SIZE];
    volatile bool writing;
} progress_board;

static volatile sig_atomic_t interrupted;

void interrupt_raise(void)
{
    interrupted = 1;
}

void interrupt_forget(void)
{
    interrupted = 0;
}

bool interrupt_pending(void)
{
    return interrupted != 0;
}

bool interrupt_check(fault *why)
{
    return !interrupted || fault_set(why, FAULT_INTERRUPTED, "interrupted");
}

double worker_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* ---- In the worker ---- */

static int channel = -1;
static progress_board *own_board;
static pthread_mutex_t channel_lock = PTHREAD_MUTEX_INITIALIZER;

static void write_all(const char *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t written = write(channel, bytes, size);
        if (written < 0 && errno != EINTR) {
            _exit(EXIT_FAILURE);
        }
        bytes += written > 0 ? written : 0;
        size -= written > 0 ? (size_t)written : 0;
    }
}

void worker_send(int tag, const void *bytes, size_t size)
{
    const frame head = {tag, size};
    pthread_mutex_lock(&channel_lock);
    write_all((const char *)&head, sizeof head);
    write_all(bytes, size);
    pthread_mutex_unlock(&channel_lock);
}

void worker_send_ahead(const void *bytes, size_t size)
{
    static size_t sent;
    if (sent <= BULKY_MESSAGE && (sent += size) > BULKY_MESSAGE) {
        platform_trim_heap(); /* the parent is about to need the room */
    }
    worker_send(TAG_AHEAD, bytes, size);
}

void worker_begin_writing(void)
{
    if (own_board != NULL) {
        own_board->writing = true;
    }
}

static void post_progress(void *data, progress_level level, const char *text)
{
    progress_board *board = data;
    (void)snprintf(board->texts[level], PROGRESS_TEXT_SIZE, "%s", text);
    for (int deeper = (int)level + 1; deeper < PROGRESS_ADVICE; deeper++) {
        board->texts[deeper][0] = '\0';
    }
}

/* The parent's handlers restore the terminal, and its standard output carries the results; neither
 * is for a worker that only computes. Ctrl-C reaches both processes, and the parent acts on it. */
static void leave_terminal_to_parent(const worker_job *job)
{
    static const int handled[] = {SIGHUP, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH, SIGALRM};
    for (size_t i = 0; i < sizeof handled / sizeof *handled; i++) {
        if (signal(handled[i], SIG_DFL) == SIG_IGN) {
            (void)signal(handled[i], SIG_IGN);
        }
    }
    (void)signal(SIGINT, SIG_IGN);
    const int nowhere = job->prints ? -1 : open("/dev/null", O_WRONLY);
    if (nowhere >= 0 && channel != STDOUT_FILENO) {
        dup2(nowhere, STDOUT_FILENO);
    }
}

static _Noreturn void be_worker(const worker_job *job, progress_board *board, pid_t parent)
{
    leave_terminal_to_parent(job);
    heap_confine(job->memory);
    platform_become_worker(parent, job->memory > 0 ? job->memory : bounds_machine(),
                           EXIT_NO_MEMORY);
    own_board = board;
    parallel_set_threads(job->threads);
    progress_set_sink(board == NULL ? NULL : post_progress, board);
    fault verdict = {.kind = FAULT_NONE};
    if (job->run(job->data, &verdict)) {
        verdict.kind = FAULT_NONE;
    }
    worker_send(TAG_VERDICT, &verdict, sizeof verdict);
    _exit(EXIT_SUCCESS);
}

/* ---- In the parent ---- */

typedef struct {
    const worker_job *job;
    pid_t worker;
    int input;
    progress_board *board;
    char *inbox;
    size_t size, capacity;
    bool has_verdict, hung_up, overflowed, showed_progress;
    double next_watch, next_progress;
    uint64_t ceiling, memory_kills; /* found at the first look at the worker's memory */
} supervision;

/* What was sent ahead, and is not yet taken. */
static struct {
    void **blocks;
    size_t first, count, capacity, bytes;
} ahead;

static bool keep_ahead(const char *bytes, size_t size, fault *why)
{
    if (!allowance_has_room(2 * size, why)) {
        return false;
    }
    if (ahead.bytes <= BULKY_MESSAGE && (ahead.bytes += size) > BULKY_MESSAGE) {
        heap_expect_bulk();
    }
    ahead.blocks = (void **)memory_reserve((void *)ahead.blocks, &ahead.capacity, ahead.count + 1,
                                           sizeof(void *));
    ahead.blocks[ahead.count++] = memory_copy(bytes, size, 1);
    return true;
}

void worker_take_ahead(void *bytes, size_t size)
{
    memcpy(bytes, ahead.blocks[ahead.first], size);
    memory_free(ahead.blocks[ahead.first++]);
}

static void drop_ahead(void)
{
    while (ahead.first < ahead.count) {
        memory_free(ahead.blocks[ahead.first++]);
    }
    memory_free((void *)ahead.blocks);
    memset(&ahead, 0, sizeof ahead);
}

static void deliver_messages(supervision *s, fault *why)
{
    size_t at = 0;
    frame head;
    while (!s->overflowed && s->size - at >= sizeof head) {
        memcpy(&head, s->inbox + at, sizeof head);
        if (s->size - at - sizeof head < head.size) {
            break;
        }
        const char *bytes = s->inbox + at + sizeof head;
        if (head.tag == TAG_VERDICT) {
            memcpy(why, bytes, sizeof *why);
            s->has_verdict = true;
        } else if (head.tag == TAG_AHEAD) {
            s->overflowed = !keep_ahead(bytes, head.size, why);
        } else if (allowance_has_room(head.size, why)) {
            s->job->receive(s->job->data, (int)head.tag, bytes, head.size);
        } else {
            s->overflowed = true;
        }
        at += sizeof head + head.size;
    }
    if (at > 0) {
        s->size -= at;
        memmove(s->inbox, s->inbox + at, s->size);
    }
}

/* Room for one more read, and for all of the message that has begun. */
static bool make_room(supervision *s, fault *why)
{
    frame head = {0};
    if (s->size >= sizeof head) {
        memcpy(&head, s->inbox, sizeof head);
    }
    const size_t needed = 2 * (size_t)READ_SIZE + head.size;
    if (needed > s->capacity) {
        s->overflowed = head.size > 0 && !allowance_has_room(UNPACKED_SIZE * head.size, why);
        if (s->overflowed) {
            return false;
        }
        if (needed > BULKY_MESSAGE) {
            heap_expect_bulk();
        }
        s->inbox = memory_resize(s->inbox, needed, 1);
        s->capacity = needed;
    }
    return true;
}

/* Waits briefly. Returns whether anything came. */
static bool receive(supervision *s, fault *why)
{
    struct pollfd input = {.fd = s->input, .events = POLLIN};
    const double wait = fmax(s->next_watch - worker_clock(), 0);
    if (s->overflowed || poll(&input, 1, 1 + (int)(1e3 * wait)) <= 0 || !make_room(s, why)) {
        return false;
    }
    const ssize_t got = read(s->input, s->inbox + s->size, READ_SIZE);
    s->hung_up = got == 0 || (got < 0 && errno != EINTR);
    s->size += got > 0 ? (size_t)got : 0;
    deliver_messages(s, why);
    return got > 0;
}

static void show_progress(supervision *s, double now)
{
    progress_board copy = *s->board;
    const char *texts[PROGRESS_LEVELS];
    for (int level = 0; level < PROGRESS_LEVELS; level++) {
        copy.texts[level][PROGRESS_TEXT_SIZE - 1] = '\0';
        texts[level] = copy.texts[level];
    }
    s->job->progress(s->job->progress_data, texts, now - s->job->started);
    s->showed_progress = true;
    s->next_progress = now + progress_period;
}

/* The worker shares the parent's pages, which count against the machine but not the statement. */
static double memory_left(supervision *s)
{
    if (s->ceiling == 0) {
        const uint64_t shared = platform_resident(getpid());
        const uint64_t margin = bounds_machine() / 8;
        s->ceiling = s->job->memory > 0 ? s->job->memory + shared
                                        : bounds_machine() + (shared < margin ? shared : margin);
        s->memory_kills = platform_memory_kills();
    }
    return (double)s->ceiling - (double)platform_resident(s->worker);
}

static bool is_writing(const supervision *s)
{
    return s->board != NULL && s->board->writing;
}

static bool run_out_of_time(const supervision *s, fault *why)
{
    bounds_time_fault(s->job->timeout, why);
    if (s->board == NULL || s->board->texts[PROGRESS_ADVICE][0] == '\0') {
        return false;
    }
    const fault plain = *why;
    return fault_set(why, plain.kind, "%s, and %.*s", plain.message, PROGRESS_TEXT_SIZE - 1,
                     s->board->texts[PROGRESS_ADVICE]);
}

/* False if the worker has to be stopped. */
static bool watch(supervision *s, fault *why)
{
    const worker_job *job = s->job;
    const double now = worker_clock();
    if (job->timeout > 0 && now - job->started > job->timeout && !is_writing(s)) {
        return run_out_of_time(s, why);
    }
    if (now >= s->next_watch) {
        const double left = memory_left(s);
        const double longest = job->timeout > 0 ? shortest_watch : longest_watch;
        s->next_watch = now + fmin(fmax(left / fastest_growth, shortest_watch), longest);
        if (left < 0) {
            return bounds_memory_fault(job->memory, why);
        }
    }
    if (s->board != NULL && job->progress != NULL && now >= s->next_progress) {
        show_progress(s, now);
    }
    return interrupt_check(why);
}

static int reap(pid_t worker)
{
    int status = 0;
    while (waitpid(worker, &status, 0) < 0 && errno == EINTR) {
    }
    return status;
}

/* Freeing gigabytes takes the kernel longer than a user should wait after Ctrl-C. Such a worker is
 * reaped at the start of the next job. */
static pid_t dying;

static void stop(pid_t worker)
{
    kill(worker, SIGKILL);
    const double patience = worker_clock() + 0.08;
    while (waitpid(worker, NULL, WNOHANG) == 0) {
        if (worker_clock() > patience) {
            dying = worker;
            return;
        }
        (void)poll(NULL, 0, 1);
    }
}

/* The processor time of all workers that are gone. */
static double time_of_reaped(void)
{
    struct rusage used = {0};
    (void)getrusage(RUSAGE_CHILDREN, &used);
    return (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
           1e-6 * (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec);
}

/* The kernel enforces the limit by counting clock ticks, which can run well ahead of the time that
 * it reports. */
static bool explain_signal(const supervision *s, int number, double seconds, fault *why)
{
    const double allowed = bounds_processor_time();
    if (number == SIGXCPU || (number == SIGKILL && allowed > 0 && seconds > allowed / 2)) {
        return fault_set(why, FAULT_LIMIT,
                         "the limit of %g s of processor time, which `ulimit -t` sets, was reached",
                         allowed);
    }
    if (number == SIGKILL && s->ceiling > 0 && platform_memory_kills() > s->memory_kills) {
        return fault_set(why, FAULT_LIMIT,
                         "out of memory: the system reached its limit and killed the computation");
    }
    if (number == SIGKILL) {
        return fault_set(why, FAULT_INPUT,
                         "the computation was killed from outside; the session is unchanged");
    }
    if (s->job->prints && number == SIGPIPE) {
        (void)raise(SIGPIPE); /* nobody reads the results any more */
    }
    return fault_set(why, FAULT_INPUT,
                     "the computation ended abnormally (%s); the session is unchanged",
                     strsignal(number));
}

static bool explain_death(const supervision *s, int status, double seconds, fault *why)
{
    if (WIFSIGNALED(status)) {
        return explain_signal(s, WTERMSIG(status), seconds, why);
    }
    if (WEXITSTATUS(status) == EXIT_NO_MEMORY) {
        const uint64_t addresses = bounds_address_space();
        return bounds_memory_fault(addresses > 0 && addresses < s->job->memory ? 0 : s->job->memory,
                                   why);
    }
    return fault_set(
        why, FAULT_INPUT,
        "the computation ended abnormally (an internal error); the session is unchanged");
}

static bool supervise(supervision *s, fault *why)
{
    s->next_watch = worker_clock() + shortest_watch;
    s->next_progress = s->next_watch + progress_period;
    while (!s->has_verdict && !s->hung_up) {
        if (s->overflowed || !watch(s, why)) {
            stop(s->worker);
            if (is_writing(s)) {
                (void)!write(STDOUT_FILENO, "\n", 1);
            }
            /* What it finished before it was stopped still counts. */
            fault unused;
            while (receive(s, &unused)) {
            }
            return false;
        }
        (void)receive(s, why);
    }
    const double earlier = s->has_verdict ? 0 : time_of_reaped();
    const int status = reap(s->worker);
    if (!s->has_verdict) {
        return interrupt_check(why) && explain_death(s, status, time_of_reaped() - earlier, why);
    }
    return why->kind == FAULT_NONE;
}

static progress_board *board_new(const worker_job *job)
{
    void *page = job->progress == NULL && !job->prints && job->timeout == 0
                     ? MAP_FAILED
                     : mmap(NULL, sizeof(progress_board), PROT_READ | PROT_WRITE,
                            MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return page == MAP_FAILED ? NULL : page;
}

static bool cannot_start(fault *why)
{
    return fault_set(why, FAULT_LIMIT,
                     "a limit of the system keeps the computation from starting: %s",
                     strerror(errno));
}

bool worker_run(const worker_job *job, fault *why)
{
    if (dying != 0) {
        (void)reap(dying);
        dying = 0;
    }
    if (job->timeout > 0 && worker_clock() - job->started > job->timeout) {
        return bounds_time_fault(job->timeout, why);
    }
    int ends[2];
    if (pipe(ends) != 0) {
        return cannot_start(why);
    }
    supervision s = {.job = job, .input = ends[0], .board = board_new(job)};
    const pid_t parent = getpid();
    /* Looked up here, so that no worker has to. */
    (void)platform_cores();
    (void)platform_memory();
    if (job->prints) {
        (void)fflush(stdout);
    }
    s.worker = fork();
    if (s.worker == 0) {
        close(ends[0]);
        channel = ends[1];
        be_worker(job, s.board, parent);
    }
    bool done = s.worker > 0 || cannot_start(why);
    close(ends[1]);
    done = done && supervise(&s, why);
    close(ends[0]);
    memory_free(s.inbox);
    drop_ahead();
    if (s.board != NULL) {
        munmap(s.board, sizeof(progress_board));
    }
    if (s.showed_progress) {
        job->progress(job->progress_data, NULL, worker_clock() - job->started);
    }
    return done;
}
