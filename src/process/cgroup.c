#include "process/cgroup.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

// The file's word number `index`, if it is a positive number. "max" and -1 stand for no limit.
static double read_limit(const char *folder, const char *name, int index) {
    char *path = string_format("%s/%s", folder, name), line[64] = "", *next = line;
    FILE *stream = fopen(path, "re");
    free(path);
    if (!stream)
        return NAN;
    double value = 0;
    if (fgets(line, sizeof line, stream))
        for (int i = 0; i <= index; i++)
            value = strtod(next, &next);
    fclose(stream);
    return value > 0 ? value : NAN;
}

// fmin() passes over the NaN of a limit that is not there.
static void tighten(CgroupLimits *limits, const char *folder) {
    double v2 = read_limit(folder, "cpu.max", 0) / read_limit(folder, "cpu.max", 1);
    double v1 =
        read_limit(folder, "cpu.cfs_quota_us", 0) / read_limit(folder, "cpu.cfs_period_us", 0);
    limits->cores = fmin(limits->cores, fmin(v1, v2));
    limits->memory = fmin(limits->memory, fmin(read_limit(folder, "memory.limit_in_bytes", 0),
                                               read_limit(folder, "memory.max", 0)));
}

// The line is "ID:CONTROLLERS:PATH", with no controllers in v2. A container may see its own group
// at the top, and none of the folders on the path.
static void follow_line(CgroupLimits *limits, const char *root, char *line) {
    line[strcspn(line, "\n")] = '\0';
    strsep(&line, ":");
    const char *controllers = strsep(&line, ":");
    if (!line || (*controllers && !strstr(controllers, "cpu") && !strstr(controllers, "memory")))
        return;
    for (char *end = line + strlen(line); end; end = strrchr(line, '/')) {
        *end = '\0';
        char *folder = string_format("%s/sys/fs/cgroup/%s%s", root, controllers, line);
        tighten(limits, folder);
        free(folder);
    }
}

CgroupLimits cgroup_limits(const char *root) {
    CgroupLimits limits = {INFINITY, INFINITY};
    char *path = string_format("%s/proc/self/cgroup", root), *line = NULL;
    FILE *stream = fopen(path, "re");
    for (size_t capacity = 0; stream && getline(&line, &capacity, stream) > 0;)
        follow_line(&limits, root, line);
    if (stream)
        fclose(stream);
    free(line);
    free(path);
    return limits;
}
