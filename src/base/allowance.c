#include "segrecalc/base/allowance.h"

#include "bounds.h"
#include "segrecalc/base/platform.h"
#include "segrecalc/base/worker.h"

#include <flint/flint.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { STEP = 1 << 18, RESERVE = 8 << 20, AMPLE = 64 << 20 };

static const double look_period = 0.01;

static struct {
    double timeout, started;
    uint64_t memory, taken, checked;
    bool open;
    fault refusal;
} current;

void allowance_begin(double timeout, uint64_t memory)
{
    current.timeout = timeout;
    current.memory = memory;
    current.taken = current.checked = 0;
    current.open = true;
    current.refusal.kind = FAULT_NONE;
}

void allowance_end(void)
{
    allowance_begin(0, 0);
    current.open = false;
}

static bool can_allocate(size_t bytes)
{
    void *volatile block = malloc(bytes);
    const bool granted = block != NULL;
    free(block);
    return granted;
}

static bool fits_address_space(size_t bytes)
{
    if (bounds_address_space() == 0 || can_allocate(bytes)) {
        return true;
    }
    flint_cleanup(); /* it keeps the large integers of deleted objects */
    return can_allocate(bytes);
}

/* A small request may go by an earlier look, and by none if the program has just started. */
static bool fits_machine(size_t bytes)
{
    static double next_look;
    static bool was_ample = true;
    const double now = worker_clock();
    next_look = next_look == 0 ? now + look_period : next_look;
    if (bytes <= AMPLE && was_ample && now < next_look) {
        return true;
    }
    next_look = now + look_period;
    const uint64_t resident = platform_resident(getpid());
    was_ample = resident + AMPLE <= bounds_machine();
    return resident + bytes <= bounds_machine();
}

bool allowance_has_room(size_t bytes, fault *why)
{
    return (fits_address_space(bytes + RESERVE) && fits_machine(bytes + RESERVE)) ||
           bounds_memory_fault(0, why);
}

bool allowance_is_ample(void)
{
    return fits_address_space(AMPLE) && fits_machine(AMPLE);
}

static bool check(size_t bytes, fault *why)
{
    const double now = (double)clock() / CLOCKS_PER_SEC;
    current.started = current.checked == 0 ? now : current.started;
    current.checked = current.taken;
    if (current.timeout > 0 && now - current.started > current.timeout) {
        return bounds_time_fault(current.timeout, why);
    }
    if (current.memory > 0 && current.taken > current.memory) {
        return bounds_memory_fault(current.memory, why);
    }
    return (!current.open || interrupt_check(why)) && allowance_has_room(bytes, why);
}

bool allowance_take(size_t bytes, fault *why)
{
    current.taken += bytes;
    return current.taken < current.checked + STEP || check(bytes, &current.refusal) ||
           allowance_explain(why);
}

bool allowance_explain(fault *why)
{
    if (current.refusal.kind == FAULT_NONE) {
        return bounds_memory_fault(0, why);
    }
    *why = current.refusal;
    return false;
}
