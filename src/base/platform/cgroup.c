#include "cgroup.h"

#include "segrecalc/base/memory.h"
#include "segrecalc/base/text.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The number in this place of a file's first line. "max", -1 and a missing file mean no limit. */
static double read_limit(const char *folder, const char *name, int place)
{
    text_buffer path = {0};
    text_add_format(&path, "%s/%s", folder, name);
    FILE *file = fopen(path.bytes, "r");
    memory_free(path.bytes);
    if (file == NULL) {
        return INFINITY;
    }
    char line[64];
    char *at = fgets(line, sizeof line, file);
    (void)fclose(file);
    long long number = 0;
    for (int i = 0; at != NULL && i <= place; i++) {
        number = strtoll(at, &at, 10);
    }
    return number > 0 ? (double)number : INFINITY;
}

static double cores_of(double quota, double period)
{
    return isfinite(period) ? quota / period : INFINITY;
}

static void narrow(cgroup_share *share, const char *group)
{
    static const char *const sizes[] = {"memory.max", "memory.high", "memory.limit_in_bytes"};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        share->bytes = fmin(share->bytes, read_limit(group, sizes[i], 0));
    }
    const double first = cores_of(read_limit(group, "cpu.cfs_quota_us", 0),
                                  read_limit(group, "cpu.cfs_period_us", 0));
    const double second =
        cores_of(read_limit(group, "cpu.max", 0), read_limit(group, "cpu.max", 1));
    share->cores = fmin(share->cores, fmin(first, second));
}

/* In a container the path may name folders that are not mounted; the top one is then the group. */
static void narrow_upwards(cgroup_share *share, const char *root, const char *controllers,
                           const char *path)
{
    text_buffer group = {0};
    text_add_format(&group, "%s/%s", root, controllers);
    const size_t top = group.length;
    text_add(&group, strcmp(path, "/") == 0 ? "" : path);
    for (char *end = group.bytes + group.length; end != NULL;
         end = strrchr(group.bytes + top, '/')) {
        *end = '\0';
        narrow(share, group.bytes);
    }
    memory_free(group.bytes);
}

/* Version 2 names no controllers. */
static bool limits_us(const char *controllers)
{
    return controllers[0] == '\0' || strstr(controllers, "memory") != NULL ||
           strstr(controllers, "cpu") != NULL;
}

cgroup_share cgroup_read(const char *membership, const char *root)
{
    cgroup_share share = {INFINITY, INFINITY};
    FILE *file = fopen(membership, "r");
    if (file == NULL) {
        return share;
    }
    char *line = NULL;
    size_t capacity = 0;
    /* number:controllers:path */
    while (getline(&line, &capacity, file) > 0) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *path = controllers == NULL ? NULL : strchr(++controllers, ':');
        if (path != NULL) {
            *path++ = '\0';
            if (limits_us(controllers)) {
                narrow_upwards(&share, root, controllers, path);
            }
        }
    }
    free(line);
    (void)fclose(file);
    return share;
}
