// A batch is planned without its models. A shard then reads only its own, and the workers read
// them side by side, each holding one at a time, unless the plan itself has a need for them.
#include "job/plan.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/hash.h"

static bool has_old_output(const Plan *plan, const Clip *clip) {
    bool found = false;
    for (size_t i = 0; !found && i < clip->frame_count && !plan->job->output.is_stream; i++) {
        EACH_MAP (map, clip->maps) {
            char *path = plan_path(plan, clip, i, map);
            found |= file_exists(path);
            free(path);
        }
    }
    return found;
}

static void fingerprint_output_file(const Plan *plan, const Clip *clip) {
    for (size_t i = 0; i < clip->frame_count; i++) {
        uint64_t frame = plan_frame_fingerprint(plan, clip, i);
        clip->output_file->fingerprint = HASH_VALUE(clip->output_file->fingerprint, frame);
    }
}

void plan_read_models(Plan *plan, int workers) {
    // Workers that draw one clip together inherit one copy of its models.
    bool shared = plan->clips.count < (size_t)workers || plan->output_file_count ||
                  plan->job->output.is_stream;
    ARRAY_EACH (const Clip, clip, plan->clips) {
        if (clip->variant->partial && (shared || (plan->job->resume && has_old_output(plan, clip))))
            plan_complete(plan, clip->variant);
        if (clip->output_file)
            fingerprint_output_file(plan, clip);
    }
}

bool plan_check_unread(Plan *plan, Error *error) {
    bool unread = false, overwrites = false;
    ARRAY_EACH (Variant *, variant, plan->variants)
        unread |= (*variant)->partial && !(*variant)->inferred;
    ARRAY_EACH (const Clip, clip, plan->clips)
        overwrites = overwrites || (unread && has_old_output(plan, clip));
    if (overwrites)
        ARRAY_EACH (Variant *, variant, plan->variants)
            if (!(*variant)->inferred)
                plan_complete(plan, *variant);
    return plan_check_outputs(plan, error);
}
