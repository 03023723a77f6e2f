#include "user_shaders/channel.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "textures/camera.h"

static const Choices source_choices = {"source", (const char *const[]){"frame", "depth", "buffer_a",
                                                                       "buffer_b", "buffer_c",
                                                                       "buffer_d", "cube_a", NULL}};

#define OPTIONAL_CHOICE(field, among, ...)                                                         \
    PARAM_ROW(Channel, field, int, KIND_CHOICE, .choices = &among, .help = __VA_ARGS__)

static const Param params[] = {
    OPTIONAL_CHOICE(source, source_choices,
                    "one of the shader's buffers or, in an effect, the frame or its depth",
                    .flags = PARAM_OR_NEXT),
    PARAM_TEXTURE(Channel, texture, SLOT_DATA, "an image, a pattern or another shader"),
    PARAM_BOOL(Channel, cube, false,
               "makes a cube map of the source: a cross, a row of six faces, or a panorama"),
    PARAM_FILES(Channel, faces, "six images for a cube map: +x, -x, +y, -y, +z, -z"),
    OPTIONAL_CHOICE(filter, filter_choices,
                    "how it is sampled; by default trilinear, or linear for a buffer"),
    OPTIONAL_CHOICE(wrap, wrap_choices,
                    "what lies beyond its edges; by default repeat, or clamp for a buffer"),
    PARAM_BOOL(Channel, flip, true,
               "Shadertoy's VFlip: a picture's bottom is at v = 0; false puts its top there"),
    PARAM_BOOL(Channel, srgb, false, "gives linear light, in place of the values in the file"),
    PARAM_INT(Channel, size, 512, 1, 8192, "how many pixels a side a pattern is drawn with",
              .flags = PARAM_FIXED),
    {0},
};

Channel channel_unbound(void) {
    return (Channel){SOURCE_TEXTURE, .filter = -1, .wrap = -1, .flip = true};
}

bool channel_is_bound(const Channel *channel) {
    return channel->source != SOURCE_TEXTURE || channel->texture || channel->stock ||
           channel->face_images[0].pixels;
}

bool channel_reads_buffer(const Channel *channel) {
    return channel->source >= SOURCE_BUFFER_A;
}

int channel_buffer(const Channel *channel) {
    return channel->source - SOURCE_BUFFER_A;
}

static char *numbered_face(const char *path, int face) {
    const char *name = path_name(path), *dot = strrchr(name, '.');
    dot = dot ? dot : name + strlen(name);
    return face ? string_format("%.*s_%d%s", (int)(dot - path), path, face, dot) : mem_strdup(path);
}

void channel_load_numbered_faces(Channel *channel, const char *path, Reader *reader) {
    char *paths[CUBE_FACES];
    for (int face = 0; face < CUBE_FACES; face++)
        reader_depends_on(reader, paths[face] = numbered_face(path, face));
    Error error = {0};
    cube_load_faces((const char *const *)paths, channel->face_images, &error);
    reader_report(reader, &error);
    for (int face = 0; face < CUBE_FACES; face++)
        free(paths[face]);
}

static void load_cube(Channel *channel, Reader *reader) {
    const ImageTexture *picture = texture_as_image(channel->texture);
    Error error = {0};
    if (channel->faces.count) {
        cube_load_faces(channel->faces.items, channel->face_images, &error);
    } else if (picture && cube_fits(picture->image.width, picture->image.height)) {
        cube_from_cross(&picture->image, channel->face_images);
    } else if (picture && picture->image.width == picture->image.height) {
        char *second = numbered_face(picture->file, 1);
        if (file_exists(second))
            channel_load_numbered_faces(channel, picture->file, reader);
        free(second);
    }
    reader_report(reader, &error);
}

static void finish(void *values, Reader *reader) {
    Channel *channel = values;
    channel->flip_given = reader_given(reader, "flip");
    if (!channel->texture || texture_type(channel->texture)->picture)
        reader_no_effect(reader, "size",
                         "the source is no pattern and has a size of its own; remove this key");
    channel->cube |= channel->faces.count > 0;
    bool named = channel->source != SOURCE_TEXTURE;
    if ((named || channel->texture) == (channel->faces.count > 0))
        reader_fault(reader, NULL, "give either a `source` or six `faces`");
    else if (channel->faces.count && channel->faces.count != CUBE_FACES)
        reader_fault(reader, "faces", "a cube map has six faces, not %zu", channel->faces.count);
    else if (named && (channel->cube || channel->srgb || !channel->flip))
        reader_fault(reader, NULL, "%s is read as it is; leave out `cube`, `flip` and `srgb`",
                     source_choices.values[channel->source]);
    else if (block_shows_camera(channel->texture))
        reader_fault(reader, "source", "a camera cannot be a channel; use a `shader` effect");
    else if (channel->cube)
        load_cube(channel, reader);
}

static void release(void *values) {
    cube_free(((Channel *)values)->face_images);
}

static const BlockType channel_type = {
    .name = "channel",
    .help = "what a sampler in your shader reads",
    .params = params,
    .size = sizeof(Channel),
    .finish = finish,
    .release = release,
};

const Family channel_family = {"channel", (const BlockType *const[]){&channel_type, NULL}, NULL};
