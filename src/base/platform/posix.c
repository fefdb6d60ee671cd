/* For any system but Linux. Beyond POSIX it asks only what the BSDs and macOS also tell: the counts
 * of cores and pages, and a process's own peak of memory. */
#include "segrecalc/base/platform.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"

#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { WATCH_MILLISECONDS = 10 };

int platform_cores(void)
{
    long cores = 1;
#ifdef _SC_NPROCESSORS_ONLN
    cores = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return cores > 1 ? (int)cores : 1;
}

uint64_t platform_memory(void)
{
    long pages = -1;
#ifdef _SC_PHYS_PAGES
    pages = sysconf(_SC_PHYS_PAGES);
#endif
    return pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UINT64_C(1) << 60;
}

uint64_t platform_resident(pid_t process)
{
    (void)process;
    return 0;
}

uint64_t platform_memory_kills(void)
{
    return 0;
}

static uint64_t own_peak(void)
{
#ifdef __APPLE__
    const uint64_t unit = 1;
#else
    const uint64_t unit = 1024;
#endif
    struct rusage used;
    return getrusage(RUSAGE_SELF, &used) == 0 ? (uint64_t)used.ru_maxrss * unit : 0;
}

static struct {
    pid_t parent;
    uint64_t ceiling;
    int status;
} watched;

static void *keep_watch(void *unused)
{
    (void)unused;
    while (getppid() == watched.parent) {
        if (own_peak() > watched.ceiling) {
            _exit(watched.status);
        }
        (void)poll(NULL, 0, WATCH_MILLISECONDS);
    }
    _exit(EXIT_FAILURE);
}

void platform_become_worker(pid_t parent, uint64_t growth, int status)
{
    watched.parent = parent;
    watched.ceiling = own_peak() + growth;
    watched.status = status;
    pthread_t watcher;
    if (pthread_create(&watcher, NULL, keep_watch, NULL) != 0) {
        _exit(status);
    }
    pthread_detach(watcher);
}

void platform_tune_heap(bool cramped)
{
    (void)cramped;
}

void platform_note_block(void *block, size_t size)
{
    (void)block;
    (void)size;
}

void platform_trim_heap(void)
{
}

static bool is_program(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

/* Looks where the shell did. An empty entry of PATH is the working directory. */
char *platform_program(const char *invoked)
{
    if (strchr(invoked, '/') != NULL) {
        return realpath(invoked, NULL);
    }
    char *found = NULL;
    for (const char *folder = getenv("PATH"); folder != NULL && found == NULL;) {
        const int length = (int)strcspn(folder, ":");
        text_buffer path = {0};
        text_add_format(&path, "%.*s%s%s", length, folder, length > 0 ? "/" : "", invoked);
        found = is_program(path.bytes) ? realpath(path.bytes, NULL) : NULL;
        memory_free(path.bytes);
        folder = folder[length] == ':' ? folder + length + 1 : NULL;
    }
    return found;
}
