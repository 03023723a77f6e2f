#include "job/plan.h"

#include <stdlib.h>

#include "base/file.h"
#include "output/stamp.h"

// `position` counts the frames of the whole plan.
typedef bool FrameTest(const Plan *plan, const Clip *clip, size_t index, size_t position);

// A output file stays or goes whole, so only its first frame is put to the test.
static void keep_frames(Plan *plan, FrameTest *keeps) {
    size_t kept_clips = 0, position = 0;
    const OutputFile *last_output_file = NULL;
    bool keep = false;
    ARRAY_EACH (const Clip, clip, plan->clips) {
        Clip kept = *clip;
        // The clips of one preset's textures share their list.
        kept.frames = arena_alloc(&plan->arena, clip->frame_count, sizeof *kept.frames);
        kept.frame_count = 0;
        for (size_t i = 0; i < clip->frame_count; i++, position++) {
            if (!clip->output_file || clip->output_file != last_output_file)
                keep = keeps(plan, clip, i, position);
            last_output_file = clip->output_file;
            if (keep)
                kept.frames[kept.frame_count++] = clip->frames[i];
        }
        if (kept.frame_count)
            plan->clips.items[kept_clips++] = kept;
    }
    plan->clips.count = kept_clips;
}

static bool is_in_shard(const Plan *plan, const Clip *clip, size_t index, size_t position) {
    (void)index;
    return shard_owns(plan->job->shard, clip->output_file ? clip->output_file->index : position);
}

bool plan_keep_shard(Plan *plan, Error *error) {
    if (plan->job->shard.count <= 1)
        return true;
    if (plan->output_file_count == 1 && !plan->status)
        return FAIL(error, STATUS_BAD_INPUT,
                    "--shard: all frames go into one file, which cannot be split; write PNG "
                    "frames with -o DIR/, and join them afterwards");
    keep_frames(plan, is_in_shard);
    return true;
}

static bool is_unfinished(const Plan *plan, const Clip *clip, size_t index, size_t position) {
    (void)position;
    bool finished = true;
    EACH_MAP (map, clip->maps) {
        char *path = plan_path(plan, clip, index, map);
        char *rectangles = plan->job->sheet.grid[0] ? sheet_index_path(path) : NULL;
        finished = finished && (!rectangles || file_exists(rectangles)) &&
                   stamp_matches(path, plan_file_fingerprint(plan, clip, index, map));
        free(rectangles);
        free(path);
    }
    return !finished;
}

size_t plan_skip_finished(Plan *plan) {
    size_t before = plan_frame_count(plan);
    keep_frames(plan, is_unfinished);
    return before - plan_frame_count(plan);
}
