#include "../../src/base/platform/cgroup.h"
#include "segrecalc/base/memory.h"
#include "segrecalc/base/sort.h"
#include "segrecalc/base/text.h"
#include "written.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *path, *text; /* a folder has no text */
} mock_file;

static char *path_in(const char *folder, const char *name)
{
    text_buffer path = {0};
    text_add_format(&path, "%s/%s", folder, name);
    return text_take(&path);
}

/* The first file is the process's membership. */
static cgroup_share share_in(const mock_file *files, size_t count)
{
    char root[] = "/tmp/segrecalc-XXXXXX";
    assert_non_null(mkdtemp(root));
    for (size_t i = 0; i < count; i++) {
        char *path = path_in(root, files[i].path);
        if (files[i].text == NULL) {
            assert_int_equal(mkdir(path, S_IRWXU), 0);
        } else {
            FILE *file = fopen(path, "w");
            assert_true(file != NULL && fputs(files[i].text, file) >= 0 && fclose(file) == 0);
        }
        memory_free(path);
    }
    char *membership = path_in(root, files[0].path);
    const cgroup_share share = cgroup_read(membership, root);
    memory_free(membership);
    while (count > 0) {
        char *path = path_in(root, files[--count].path);
        assert_int_equal(remove(path), 0);
        memory_free(path);
    }
    assert_int_equal(rmdir(root), 0);
    return share;
}

static void a_step_is_held_to_the_limits_of_its_job(void **state)
{
    (void)state;
    const mock_file files[] = {{"self", "0::/job/step\n"},
                               {"job", NULL},
                               {"job/memory.max", "4000000\n"},
                               {"job/cpu.max", "max 100000\n"},
                               {"job/step", NULL},
                               {"job/step/memory.max", "max\n"},
                               {"job/step/cpu.max", "150000 100000\n"},
                               {"other", NULL},
                               {"other/memory.max", "1000\n"}};
    const cgroup_share share = share_in(files, sizeof files / sizeof *files);
    assert_true(share.bytes == 4e6 && share.cores == 1.5);
}

static void a_container_of_version_1_has_its_limits_at_the_top(void **state)
{
    (void)state;
    const mock_file files[] = {
        {"self", "5:pids:/docker/a\n4:memory:/docker/a\n3:cpu,cpuacct:/docker/a\n0::/\n"},
        {"memory", NULL},
        {"memory/memory.limit_in_bytes", "2000000\n"},
        {"cpu,cpuacct", NULL},
        {"cpu,cpuacct/cpu.cfs_quota_us", "300000\n"},
        {"cpu,cpuacct/cpu.cfs_period_us", "100000\n"}};
    const cgroup_share share = share_in(files, sizeof files / sizeof *files);
    assert_true(share.bytes == 2e6 && share.cores == 3);
}

static void no_quota_is_no_limit(void **state)
{
    (void)state;
    const mock_file files[] = {{"self", "3:cpu:/\nnonsense\n"},
                               {"cpu", NULL},
                               {"cpu/cpu.cfs_quota_us", "-1\n"},
                               {"cpu/cpu.cfs_period_us", "100000\n"}};
    const cgroup_share share = share_in(files, sizeof files / sizeof *files);
    assert_true(isinf(share.bytes) && isinf(share.cores));
}

static int compare_signed(const void *a, const void *b, void *sign)
{
    return *(const int *)sign * (*(const int *)a - *(const int *)b);
}

static int compare_after_sorting(const void *a, const void *b, void *sign)
{
    int inner[] = {1, 2};
    sort_with(inner, 2, sizeof(int), compare_signed, &(int){-1});
    assert_int_equal(inner[0], 2);
    return compare_signed(a, b, sign);
}

static void a_comparison_may_sort(void **state)
{
    (void)state;
    int items[] = {3, 1, 4, 2};
    sort_with(items, 4, sizeof(int), compare_after_sorting, &(int){1});
    assert_memory_equal(items, ((int[]){1, 2, 3, 4}), sizeof items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_step_is_held_to_the_limits_of_its_job),
        cmocka_unit_test(a_container_of_version_1_has_its_limits_at_the_top),
        cmocka_unit_test(no_quota_is_no_limit),
        cmocka_unit_test(a_comparison_may_sort),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
