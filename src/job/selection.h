// The small languages that choose work on the command line: sizes, ranges and shards.
#pragma once

#include "base/error.h"
#include "base/memory.h"

// "WxH", or "N" for a square, each side from 1 to `limit`. `option` is for messages.
bool size_parse(const char *option, const char *text, int limit, int size[2], Error *error);

typedef struct {
    int first, last, step; // `last` is -1 for the clip's end
} FrameSpan;

typedef ARRAY(FrameSpan) FrameRange;
typedef ARRAY(int) FrameList;

// "0-47:2,60". The caller frees range->items, also after a failure.
bool range_parse(const char *text, FrameRange *range, Error *error);
// The last frame that the range names.
int range_reach(const FrameRange *range);
// Its frames in a clip of `frame_count`, ascending and each once. An empty range means all.
FrameList range_frames(const FrameRange *range, int frame_count);

// Zero is the whole job.
typedef struct {
    int index, count;
} Shard;

// "K/N", or "auto" to ask the variables of a Slurm job array or of GitLab's parallel jobs.
bool shard_parse(const char *text, Shard *shard, Error *error);
// Whether the job's unit of work number `unit` is this shard's. They are dealt out in turn.
bool shard_owns(Shard shard, size_t unit);
