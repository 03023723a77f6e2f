// Sizes, ranges and shards.
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

#include "job/selection.h"

enum { CLIP = 100 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t count) {
    char *text = string_format("%.*s", (int)count, count ? (const char *)data : "");
    Error error = {0};
    int size[2];
    if (size_parse("--size", text, CLIP, size, &error))
        assert(size[0] >= 1 && size[0] <= CLIP && size[1] >= 1 && size[1] <= CLIP);
    Shard shard;
    if (shard_parse(text, &shard, &error))
        assert(shard.index < shard.count && shard_owns(shard, (size_t)shard.index));
    FrameRange range = {0};
    if (range_parse(text, &range, &error)) {
        FrameList frames = range_frames(&range, CLIP);
        assert(frames.count || range_reach(&range) >= CLIP);
        for (size_t i = 1; i < frames.count; i++)
            assert(frames.items[i - 1] < frames.items[i] && frames.items[i] < CLIP);
        free(frames.items);
    }
    free(range.items);
    error_clear(&error);
    free(text);
    return 0;
}
