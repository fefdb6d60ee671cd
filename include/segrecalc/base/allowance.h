/* The limits, for work in the session's own process. Nobody can kill that, and an allocation that
 * failed there would end the session, so it asks before it takes much. */
#ifndef SEGRECALC_BASE_ALLOWANCE_H
#define SEGRECALC_BASE_ALLOWANCE_H

#include "segrecalc/base/fault.h"

#include <stddef.h>
#include <stdint.h>

/* Starts a statement, with limits as in a worker_job. Waiting for input takes none of its time. */
void allowance_begin(double timeout, uint64_t memory);
/* Between statements only the room counts. */
void allowance_end(void);
/* Before the statement takes this many more bytes. Fails at a limit or on Ctrl-C. The first
 * quarter of a mebibyte is always granted, so that a limit can be lifted again. */
bool allowance_take(size_t bytes, fault *why);
/* For code that could not pass a fault on: that of the statement's refusal, if there was one, and
 * else lack of memory. Returns false. */
bool allowance_explain(fault *why);

/* Whether the process can take this much, and still have enough to delete, save and report. */
bool allowance_has_room(size_t bytes, fault *why);
/* Whether there is room for any computation that is too small to be worth a worker. */
bool allowance_is_ample(void);

#endif
