#include "segrecalc/base/platform.h"

#include "cgroup.h"

#include <malloc.h>
#include <math.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

/* The step is the size, and the alignment, of the heaps that glibc gives to further threads. */
enum { HEAP_STEP = 64 << 20, OWN_MAPPING = 32 << 20, NOTED_SIZE = 1 << 10 };

static char *main_heap;

static const cgroup_share *our_share(void)
{
    static cgroup_share share;
    if (share.bytes == 0) {
        share = cgroup_read("/proc/self/cgroup", "/sys/fs/cgroup");
    }
    return &share;
}

int platform_cores(void)
{
    static int cores;
    if (cores == 0) {
        cpu_set_t allowed;
        const long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                               ? CPU_COUNT(&allowed)
                               : sysconf(_SC_NPROCESSORS_ONLN);
        cores = (int)fmax(fmin((double)count, ceil(our_share()->cores)), 1);
    }
    return cores;
}

uint64_t platform_memory(void)
{
    static uint64_t bytes;
    if (bytes == 0) {
        const double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
        bytes = (uint64_t)fmin(machine, our_share()->bytes);
    }
    return bytes;
}

/* The second word of the first line that starts so, as a number; or 0. */
static uint64_t second_word(const char *path, const char *start)
{
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return 0;
    }
    char line[256];
    bool found = false;
    while (!found && fgets(line, sizeof line, file) != NULL) {
        found = strncmp(line, start, strlen(start)) == 0;
    }
    (void)fclose(file);
    return found ? strtoull(line + strcspn(line, " "), NULL, 10) : 0;
}

uint64_t platform_resident(pid_t process)
{
    char path[64];
    (void)snprintf(path, sizeof path, "/proc/%ld/statm", (long)process);
    return second_word(path, "") * (uint64_t)sysconf(_SC_PAGESIZE);
}

uint64_t platform_memory_kills(void)
{
    return second_word("/proc/vmstat", "oom_kill ");
}

void platform_become_worker(pid_t parent, uint64_t growth, int status)
{
    (void)growth;
    (void)status;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) {
        _exit(EXIT_FAILURE);
    }
}

void platform_tune_heap(bool cramped)
{
#ifdef __GLIBC__
    if (cramped) {
        mallopt(M_ARENA_MAX, 1); /* each thread's arena would take 64 MiB of addresses */
        return;
    }
    mallopt(M_TOP_PAD, HEAP_STEP);
    mallopt(M_TRIM_THRESHOLD, 2 * HEAP_STEP);
    mallopt(M_MMAP_THRESHOLD, OWN_MAPPING);
    main_heap = main_heap == NULL ? sbrk(0) : main_heap;
#else
    (void)cramped;
#endif
}

static void ask_for_large_pages(char *start, size_t size)
{
    const size_t into_page = (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
    (void)madvise(start - into_page, size + into_page, MADV_HUGEPAGE);
}

void platform_note_block(void *block, size_t size)
{
    static _Thread_local char *known_end, *own_heap;
    if (size < NOTED_SIZE || main_heap == NULL) {
        return;
    }
    char *end = sbrk(0);
    char *heap = (char *)block - (uintptr_t)block % HEAP_STEP;
    if ((uintptr_t)block < (uintptr_t)end) {
        if (end != known_end && end > main_heap) {
            ask_for_large_pages(main_heap, (size_t)(end - main_heap));
        }
        known_end = end;
    } else if (size >= OWN_MAPPING) {
        ask_for_large_pages(block, malloc_usable_size(block));
    } else if (heap != own_heap) {
        ask_for_large_pages(heap, HEAP_STEP);
        own_heap = heap;
    }
}

void platform_trim_heap(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

char *platform_program(const char *invoked)
{
    (void)invoked;
    return realpath("/proc/self/exe", NULL);
}
