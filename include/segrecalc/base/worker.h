/* Running a job in a forked process. FLINT and GMP cannot be interrupted, and abort when memory
 * runs out; a worker is simply killed, and its parent carries on. The parent must have no other
 * thread. */
#ifndef SEGRECALC_BASE_WORKER_H
#define SEGRECALC_BASE_WORKER_H

#include "segrecalc/base/fault.h"
#include "segrecalc/base/progress.h"

#include <stddef.h>
#include <stdint.h>

/* A request to stop. Raising it is safe in a signal handler; it stands until it is forgotten. */
void interrupt_raise(void);
void interrupt_forget(void);
bool interrupt_pending(void);
/* Fails with FAULT_INTERRUPTED if one is pending. */
bool interrupt_check(fault *why);

/* Seconds on a clock that never goes back. */
double worker_clock(void);

typedef struct {
    /* Runs in the worker, which sees the parent's memory as it was at the start. */
    bool (*run)(void *data, fault *why);
    /* Runs in the parent for each message, in order, even if the job fails later. */
    void (*receive)(void *data, int tag, const void *bytes, size_t size);
    void *data;

    /* May be NULL. Runs in the parent about ten times a second, and then once with NULL. */
    void (*progress)(void *data, const char *const texts[PROGRESS_LEVELS], double seconds);
    void *progress_data;

    double started; /* on worker_clock; the timeout and the progress count from here */
    double timeout; /* seconds; 0 for none */
    uint64_t
        memory;  /* the bytes that the worker may add to the parent's; 0 for most of the machine */
    int threads; /* as for parallel_set_threads */
    bool prints; /* it keeps standard output */
} worker_job;

/* Fails with the job's fault, or on an interruption, a limit or a crash. The worker dies with its
 * parent, however that ends. */
bool worker_run(const worker_job *job, fault *why);

/* For any thread of a worker. The tag is not negative. */
void worker_send(int tag, const void *bytes, size_t size);
/* Sends bytes ahead of a message, whose receiver takes them in the same order. Then neither process
 * holds a large value both as a message and as itself. */
void worker_send_ahead(const void *bytes, size_t size);
void worker_take_ahead(void *bytes, size_t size);
/* For a worker that prints. Its text is ready, and the time that the reader takes does not count.
 * If it is stopped now, the line is ended for it. Outside a worker this does nothing. */
void worker_begin_writing(void);

#endif
