#include "job/selection.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

// Digits alone: strtol() would also take signs and spaces.
static bool take_number(const char **cursor, int *number) {
    long long value = 0;
    const char *start = *cursor;
    for (; isdigit((unsigned char)**cursor) && value <= INT_MAX; ++*cursor)
        value = value * 10 + (**cursor - '0');
    *number = value <= INT_MAX ? (int)value : 0;
    return *cursor > start && value <= INT_MAX;
}

static bool take(const char **cursor, char wanted) {
    bool found = tolower((unsigned char)**cursor) == wanted;
    *cursor += found;
    return found;
}

bool size_parse(const char *option, const char *text, int limit, int size[2], Error *error) {
    const char *cursor = text;
    bool ok = take_number(&cursor, &size[0]);
    size[1] = size[0];
    if (!ok || (take(&cursor, 'x') && !take_number(&cursor, &size[1])) || *cursor)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s %s: expected two whole numbers such as 16x9, or one for a square", option,
                    text);
    if (size[0] < 1 || size[1] < 1 || size[0] > limit || size[1] > limit)
        return FAIL(error, STATUS_BAD_INPUT, "%s %s: each side must be from 1 to %d", option, text,
                    limit);
    return true;
}

static bool take_span(const char **cursor, FrameSpan *span) {
    *span = (FrameSpan){.step = 1};
    if (!take_number(cursor, &span->first))
        return false;
    span->last = span->first;
    if (!take(cursor, '-'))
        return true;
    span->last = -1;
    if (isdigit((unsigned char)**cursor) && !take_number(cursor, &span->last))
        return false;
    return !take(cursor, ':') || take_number(cursor, &span->step);
}

bool range_parse(const char *text, FrameRange *range, Error *error) {
    const char *cursor = text;
    do {
        FrameSpan span;
        if (!take_span(&cursor, &span) || (*cursor && *cursor != ','))
            return FAIL(error, STATUS_BAD_INPUT,
                        "--range %s: expected frames and spans of frames, such as 0-47:2,60", text);
        if (span.last >= 0 && span.last < span.first)
            return FAIL(error, STATUS_BAD_INPUT, "--range %s: %d-%d runs backwards; write %d-%d",
                        text, span.first, span.last, span.last, span.first);
        if (span.step < 1)
            return FAIL(error, STATUS_BAD_INPUT, "--range %s: a step must be at least 1", text);
        ARRAY_PUSH(*range, span);
    } while (take(&cursor, ','));
    return true;
}

int range_reach(const FrameRange *range) {
    int reach = 0;
    ARRAY_EACH (const FrameSpan, span, *range) {
        int last =
            span->last < 0 ? span->first : span->last - (span->last - span->first) % span->step;
        reach = last > reach ? last : reach;
    }
    return reach;
}

FrameList range_frames(const FrameRange *range, int frame_count) {
    bool *chosen = mem_alloc((size_t)frame_count, sizeof *chosen);
    ARRAY_EACH (const FrameSpan, span, *range) {
        int last = span->last < 0 || span->last >= frame_count ? frame_count - 1 : span->last;
        for (long long frame = span->first; frame <= last; frame += span->step)
            chosen[frame] = true;
    }
    FrameList frames = {0};
    for (int frame = 0; frame < frame_count; frame++)
        if (chosen[frame] || !range->count)
            ARRAY_PUSH(frames, frame);
    free(chosen);
    return frames;
}

static bool read_variable(const char *name, int *number) {
    const char *cursor = getenv(name);
    return cursor && take_number(&cursor, number) && !*cursor;
}

static bool shard_from_slurm(Shard *shard, Error *error) {
    int id, count, first = 0, step = 1, last;
    if (!read_variable("SLURM_ARRAY_TASK_ID", &id) ||
        !read_variable("SLURM_ARRAY_TASK_COUNT", &count))
        return FAIL(error, STATUS_BAD_INPUT,
                    "--shard auto: SLURM_ARRAY_TASK_ID and SLURM_ARRAY_TASK_COUNT must both be "
                    "whole numbers; use sbatch --array, or give --shard K/N");
    read_variable("SLURM_ARRAY_TASK_MIN", &first);
    read_variable("SLURM_ARRAY_TASK_STEP", &step);
    step = step ? step : 1;
    bool has_gaps = read_variable("SLURM_ARRAY_TASK_MAX", &last) &&
                    last != first + (long long)step * (count - 1);
    if (has_gaps || id < first || (id - first) % step || (id - first) / step >= count)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--shard auto: task %d is not part of an evenly spaced Slurm array of %d; "
                    "give --shard $SLURM_ARRAY_TASK_ID/N",
                    id, count);
    *shard = (Shard){(id - first) / step, count};
    return true;
}

static bool shard_from_gitlab(Shard *shard, Error *error) {
    int index, count;
    if (!read_variable("CI_NODE_INDEX", &index) || !read_variable("CI_NODE_TOTAL", &count) ||
        index < 1 || index > count)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--shard auto: CI_NODE_INDEX must be from 1 to CI_NODE_TOTAL; use GitLab's "
                    "parallel keyword, or give --shard K/N");
    *shard = (Shard){index - 1, count};
    return true;
}

bool shard_parse(const char *text, Shard *shard, Error *error) {
    if (strcmp(text, "auto") == 0) {
        if (getenv("SLURM_ARRAY_TASK_ID"))
            return shard_from_slurm(shard, error);
        if (getenv("CI_NODE_INDEX"))
            return shard_from_gitlab(shard, error);
        return FAIL(error, STATUS_BAD_INPUT,
                    "--shard auto: neither SLURM_ARRAY_TASK_ID nor CI_NODE_INDEX is set; run in a "
                    "Slurm job array or a parallel GitLab job, or give --shard K/N");
    }
    const char *cursor = text;
    if (!take_number(&cursor, &shard->index) || !take(&cursor, '/') ||
        !take_number(&cursor, &shard->count) || *cursor || shard->count < 1)
        return FAIL(error, STATUS_BAD_INPUT, "--shard %s: expected K/N, such as 0/4, or auto",
                    text);
    if (shard->index >= shard->count)
        return FAIL(error, STATUS_BAD_INPUT, "--shard %s: parts count from 0, so the last is %d/%d",
                    text, shard->count - 1, shard->count);
    return true;
}

bool shard_owns(Shard shard, size_t unit) {
    return shard.count <= 1 || unit % (size_t)shard.count == (size_t)shard.index;
}
