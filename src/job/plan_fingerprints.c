#include "job/plan.h"

#include "base/hash.h"

uint64_t plan_frame_fingerprint(const Plan *plan, const Clip *clip, size_t index) {
    const Job *job = plan->job;
    const int choices[] = {job->bakes,
                           (int)job->aov,
                           job->bake.directx,
                           clip->texture,
                           (int)job->output.format,
                           job->encoding.depth,
                           job->encoding.quality,
                           job->encoding.dither};
    double time = plan_time(plan, clip, index);
    uint64_t hash = HASH_VALUE(HASH_VALUE(clip->variant->fingerprint, choices), time);
    for (const PackChannel *each = job->bake.pack; each < job->bake.pack + 4; each++) {
        const int channel[] = {each->given, each->map, each->component, each->inverted};
        hash = HASH_VALUE(hash, channel);
    }
    return hash_string(hash,
                       job->workers.context.device ? job->workers.context.device : "llvmpipe");
}

uint64_t plan_file_fingerprint(const Plan *plan, const Clip *clip, size_t index, BakeMap map) {
    return HASH_VALUE(clip->output_file ? clip->output_file->fingerprint
                                        : plan_frame_fingerprint(plan, clip, index),
                      map);
}
