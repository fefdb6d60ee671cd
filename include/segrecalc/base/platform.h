/* All that differs between operating systems. One file of src/base/platform is linked in: linux.c,
 * or posix.c on any other system. */
#ifndef SEGRECALC_BASE_PLATFORM_H
#define SEGRECALC_BASE_PLATFORM_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

/* The cores that this process can keep busy, and the bytes of the machine or of its share. Each is
 * looked up once, by a process that has one thread. */
int platform_cores(void);
uint64_t platform_memory(void);

/* The bytes that a process has in memory; 0 if the system does not tell. */
uint64_t platform_resident(pid_t process);
/* How many processes the system has killed for lack of memory; 0 if it does not tell. */
uint64_t platform_memory_kills(void);

/* From now on this process dies with its parent. Where the parent cannot see its memory, it exits
 * with `status` once it has grown by `growth` bytes. */
void platform_become_worker(pid_t parent, uint64_t growth, int status);
/* Suits the allocator to a short life of large requests, or else to a small address space. */
void platform_tune_heap(bool cramped);
/* Given each new block of a heap that is not cramped, asks for large pages around it. Touching
 * small ones for the first time can take longer than the computation in them. */
void platform_note_block(void *block, size_t size);
/* Gives the heap's free pages back to the system. */
void platform_trim_heap(void);

/* The file of this program, for `free`; NULL if it is not found. `invoked` is argv[0]. */
char *platform_program(const char *invoked);

#endif
