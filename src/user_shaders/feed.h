// The GL side of a channel: the texture and the sampler that its uniform reads.
#pragma once

#include "program/texture_cache.h"
#include "user_shaders/channel.h"

// Zero is a valid one to start from.
typedef struct {
    GLuint texture, sampler;
    Target converted;
    GLuint cube, stock;
    uint64_t revision; // of the texture that `converted` and `cube` were made from
} Feed;

// Brings it up to date, and may draw. `picture` is the buffer or frame that the channel names, if
// it names one.
bool feed_update(Feed *feed, const Channel *channel, GLuint picture, TextureCache *cache,
                 Error *error);
void feed_free(Feed *feed);
