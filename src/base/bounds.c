#include "bounds.h"

#include "segrecalc/base/platform.h"

#include <sys/resource.h>

static uint64_t resource_limit(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur : 0;
}

uint64_t bounds_machine(void)
{
    return platform_memory() / 5 * 4;
}

uint64_t bounds_address_space(void)
{
    static bool known;
    static uint64_t least;
    if (!known) {
        const uint64_t whole = resource_limit(RLIMIT_AS);
        const uint64_t data = resource_limit(RLIMIT_DATA);
        least = whole == 0 || (data > 0 && data < whole) ? data : whole;
        known = true;
    }
    return least;
}

double bounds_processor_time(void)
{
    return (double)resource_limit(RLIMIT_CPU);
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
                         addresses == resource_limit(RLIMIT_AS) ? 'v' : 'd',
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
