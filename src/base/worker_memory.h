/* Holding a worker to its share of memory. The parent watches what it really uses; in the worker,
 * one huge request fails at once. */
#ifndef SEGRECALC_BASE_WORKER_MEMORY_H
#define SEGRECALC_BASE_WORKER_MEMORY_H

#include "segrecalc/base/fault.h"

#include <stdint.h>
#include <sys/types.h>

enum { EXIT_NO_MEMORY = 77 };

/* In the worker. From here on, an allocation that fails in FLINT or GMP exits with EXIT_NO_MEMORY.
 * Everywhere, a limit of 0 stands for most of the machine. */
void worker_memory_confine(uint64_t limit);

typedef struct {
    uint64_t limit;
    uint64_t ceiling; /* 0 until the first look */
} memory_watch;

bool worker_memory_exceeded(memory_watch *watch, pid_t worker);
/* Always returns false. */
bool worker_memory_fault(uint64_t limit, fault *why);

#endif
