/* A worker's heap, where a request that cannot be met ends the process in an orderly way. */
#ifndef SEGRECALC_BASE_HEAP_H
#define SEGRECALC_BASE_HEAP_H

#include <stdint.h>

enum { EXIT_NO_MEMORY = 77 };

/* From here on, an allocation in FLINT or GMP that fails, or that alone is far past `limit`, exits
 * with EXIT_NO_MEMORY. A limit of 0 stands for the machine. */
void heap_confine(uint64_t limit);
/* For the session, before it takes in a large value. */
void heap_expect_bulk(void);

#endif
