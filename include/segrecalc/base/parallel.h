/* Loops over independent jobs. Helper threads wait between loops, and a forked child gets new ones.
 */
#ifndef SEGRECALC_BASE_PARALLEL_H
#define SEGRECALC_BASE_PARALLEL_H

#include <stddef.h>

/* The most threads that run at once; 0 means one for each core. The default is 1. */
void parallel_set_threads(int threads);
/* How many threads a loop started now could use, the caller's included. */
int parallel_available(void);

/* Calls job(data, i) for i = 0 .. count - 1, started in that order. Loops may nest: an inner one
 * takes the threads that the outer one has left idle. */
void parallel_for(size_t count, void (*job)(void *data, size_t index), void *data);
/* The same, but without helpers if the work of all jobs, in nanoseconds, would not repay them. */
void parallel_for_work(size_t count, double work, void (*job)(void *data, size_t index),
                       void *data);

#endif
