// The limits of this process's control group, as a container or Slurm sets them.
#pragma once

// Each is INFINITY where there is none.
typedef struct {
    double cores;  // may be a fraction
    double memory; // bytes
} CgroupLimits;

// The tightest limits of the group and of those around it, in cgroup v1 or v2. `root` is the folder
// that holds /proc and /sys: "" but in tests.
CgroupLimits cgroup_limits(const char *root);
