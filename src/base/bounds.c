#include "bounds.h"

#include "segrecalc/base/platform.h"

#include <sys/resource.h>

typedef struct {
    uint64_t addresses, data, seconds; /* each 0 if there is no limit */
} ulimits;

static uint64_t soft_limit(const struct rlimit *limit)
{
    return limit->rlim_cur == RLIM_INFINITY ? 0 : limit->rlim_cur;
}

static const ulimits *our_ulimits(void)
{
    static bool known;
    static ulimits found;
    if (!known) {
        struct rlimit limit;
        found.addresses = getrlimit(RLIMIT_AS, &limit) == 0 ? soft_limit(&limit) : 0;
        found.data = getrlimit(RLIMIT_DATA, &limit) == 0 ? soft_limit(&limit) : 0;
        found.seconds = getrlimit(RLIMIT_CPU, &limit) == 0 ? soft_limit(&limit) : 0;
        known = true;
    }
    return &found;
}

uint64_t bounds_machine(void)
{
    return platform_memory() / 5 * 4;
}

uint64_t bounds_address_space(void)
{
    const ulimits *u = our_ulimits();
    return u->addresses == 0 || (u->data > 0 && u->data < u->addresses) ? u->data : u->addresses;
}

double bounds_processor_time(void)
{
    return (double)our_ulimits()->seconds;
}

bool bounds_memory_fault(uint64_t limit, fault *why)
{
    if (limit > 0) {
        return fault_set(why, FAULT_LIMIT,
                         "the memory limit of %lu MiB was reached; `set memory` changes it",
                         (unsigned long)(limit >> 20));
    }
    const uint64_t addresses = bounds_address_space();
    if (addresses > 0 && addresses < bounds_machine()) {
        return fault_set(why, FAULT_LIMIT,
                         "out of memory: `ulimit -%c` sets a limit of %lu MiB, which includes what "
                         "the session holds",
                         addresses == our_ulimits()->addresses ? 'v' : 'd',
                         (unsigned long)(addresses >> 20));
    }
    return fault_set(why, FAULT_LIMIT,
                     "out of memory: the computation reached the limit of %lu MiB, most of this "
                     "machine or container, or the system gave it no more",
                     (unsigned long)(bounds_machine() >> 20));
}

bool bounds_time_fault(double timeout, fault *why)
{
    return fault_set(why, FAULT_LIMIT,
                     "the time limit of %g s was reached; `set timeout` changes it", timeout);
}
