// What a sampler in a user's shader reads, and how.
#pragma once

#include "image/cube.h"
#include "textures/image.h"
#include "user_shaders/stock.h"

enum { BUFFER_COUNT = 4 };

// The pictures that have names of their own. Only an effect has a frame and its depth. The
// buffers of the other passes follow that of the first.
enum { SOURCE_TEXTURE = -1, SOURCE_FRAME, SOURCE_DEPTH, SOURCE_BUFFER_A };

typedef struct {
    int source;           // one of the above
    const Block *texture; // with SOURCE_TEXTURE; NULL if nothing is bound
    StringList faces;
    bool cube;
    int filter, wrap; // a Filter and a Wrap, or -1 for what suits the source
    bool flip, srgb;
    int size;

    bool flip_given;
    const Stock *stock;            // in place of a picture that an export names
    Image face_images[CUBE_FACES]; // unless it is flat, or made from a panorama
} Channel;

extern const Family channel_family;

// One that reads nothing, with the default settings.
Channel channel_unbound(void);
bool channel_is_bound(const Channel *channel);
bool channel_reads_buffer(const Channel *channel);
// The pass whose buffer it reads.
int channel_buffer(const Channel *channel);
// For finish(): loads `path` and, as Shadertoy names them, the files whose stems end in _1 to _5.
void channel_load_numbered_faces(Channel *channel, const char *path, Reader *reader);
