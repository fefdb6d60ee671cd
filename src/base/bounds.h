/* The bounds that the system sets, and the messages for reaching those or the user's own. */
#ifndef SEGRECALC_BASE_BOUNDS_H
#define SEGRECALC_BASE_BOUNDS_H

#include "segrecalc/base/fault.h"

#include <stdint.h>

/* Four fifths of the machine, or of the share that a container or a batch job has. */
uint64_t bounds_machine(void);
/* The bytes of `ulimit -v` or `ulimit -d`, and the seconds of `ulimit -t`; 0 if there is none. */
uint64_t bounds_address_space(void);
double bounds_processor_time(void);

/* Each returns false. A `limit` of 0 stands for the system's. */
bool bounds_memory_fault(uint64_t limit, fault *why);
bool bounds_time_fault(double timeout, fault *why);

#endif
