/* Linux's control groups, by which Slurm, systemd and containers share out a machine. */
#ifndef SEGRECALC_BASE_CGROUP_H
#define SEGRECALC_BASE_CGROUP_H

/* Each is infinite where there is no limit. */
typedef struct {
    double bytes, cores;
} cgroup_share;

/* The least over a process's groups and all those above them, in either version of the interface.
 * `membership` is a file like /proc/self/cgroup, and `root` a folder like /sys/fs/cgroup. */
cgroup_share cgroup_read(const char *membership, const char *root);

#endif
