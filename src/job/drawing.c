#include "job/drawing.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "base/stats.h"
#include "job/fingerprint.h"
#include "output/atomic_file.h"
#include "output/video.h"

// What run() leaves in the reply for finish(), which is in the same process.
typedef struct {
    Image maps[BAKE_MAP_COUNT];
} Pictures;

static void pictures_free(Pictures *pictures) {
    for (BakeMap map = 0; map < BAKE_MAP_COUNT; map++)
        image_free(&pictures->maps[map]);
}

static bool turn_to(Drawing *drawing, Variant *variant, Error *error) {
    if (drawing->variant == variant)
        return true;
    Preset *previous = drawing->painter.preset;
    painter_free(&drawing->painter);
    if (drawing->variant && previous != drawing->variant->preset)
        preset_free(previous);
    const char *interrupted = stats_switch("loading");
    drawing->painter.preset =
        variant->preset ? variant->preset : plan_load(drawing->plan->job, variant, error);
    if (variant->partial && drawing->painter.preset) {
        variant->fingerprint = fingerprint_preset(drawing->painter.preset);
        variant->partial = false;
    }
    stats_switch(interrupted);
    drawing->variant = drawing->painter.preset ? variant : NULL;
    return drawing->variant;
}

static bool draw(Drawing *drawing, const Clip *clip, double time, Pictures *pictures,
                 Error *error) {
    const Job *job = drawing->plan->job;
    FrameRenderer *painter = &drawing->painter;
    if (!job->bakes)
        return painter_render(painter, time, job->pass, &pictures->maps[BAKE_COLOR], error);
    if (clip->texture >= 0 && (size_t)clip->texture >= painter->preset->textures.count)
        return FAIL(error, STATUS_BAD_INPUT, "%s: it changed during the run; run again",
                    clip->variant->input);
    BakeRequest request = job->bake;
    request.maps = clip->maps;
    request.texture =
        clip->texture < 0 ? painter->preset->show : &painter->preset->textures.items[clip->texture];
    return painter_bake(painter, &request, time, pictures->maps, error);
}

bool drawing_run(Drawing *drawing, Task task, Text *reply, Error *error) {
    const Clip *clip = &drawing->plan->clips.items[task.batch];
    if (!worker_open_context(error) || !turn_to(drawing, clip->variant, error))
        return false;
    Pictures pictures = {0};
    stats_switch("drawing");
    bool ok = draw(drawing, clip, plan_time(drawing->plan, clip, task.index), &pictures, error);
    if (ok)
        text_append_bytes(reply, &pictures, sizeof pictures);
    else
        pictures_free(&pictures);
    return ok;
}

static size_t aligned(size_t size) {
    return (size + alignof(FramePayload) - 1) / alignof(FramePayload) * alignof(FramePayload);
}

// `layout` is NULL for a PNG file.
static void pack(Text *reply, const Image *layout, const void *bytes, size_t size) {
    static const char padding[alignof(FramePayload)];
    FramePayload parcel = {.image = layout ? *layout : (Image){0}, .size = size};
    text_append_bytes(reply, &parcel, sizeof parcel);
    text_append_bytes(reply, bytes, size);
    text_append_bytes(reply, padding, aligned(size) - size);
}

FramePayload drawing_next_parcel(const Text *reply, size_t *offset) {
    FramePayload parcel;
    memcpy(&parcel, reply->items + *offset, sizeof parcel);
    char *bytes = reply->items + *offset + sizeof parcel;
    parcel.png = parcel.image.pixels = bytes;
    *offset += sizeof parcel + aligned(parcel.size);
    return parcel;
}

static bool finish_picture(const Plan *plan, Task task, BakeMap map, Image *picture, Text *reply,
                           Error *error) {
    const Job *job = plan->job;
    const Clip *clip = &plan->clips.items[task.batch];
    // These take their channels from the first frame, so an opaque one must keep its alpha.
    Format format = job->output.format;
    if (clip->has_alpha && map == BAKE_COLOR &&
        (format == FORMAT_APNG || format == FORMAT_WEBM || format == FORMAT_GIF))
        picture->opaque = false;
    if (output_is_video(&job->output))
        video_prepare_frame(format, picture);
    if (output_is_video(&job->output) || job->sheet[0]) {
        pack(reply, picture, picture->pixels, image_row_size(picture) * (size_t)picture->height);
        return true;
    }
    Text png = {0};
    bool ok = fingerprint_encode(picture, fingerprint_file(plan, clip, task.index, map),
                                 job->compression, &png, error);
    if (ok && format == FORMAT_PNG) {
        char *path = plan_path(plan, clip, task.index, map);
        ok = staged_save(path, png.items, png.count, error);
        free(path);
    } else if (ok) {
        pack(reply, NULL, png.items, png.count);
    }
    text_free(&png);
    return ok;
}

bool drawing_finish(const Plan *plan, Task task, Text *reply, Error *error) {
    Pictures pictures;
    memcpy(&pictures, reply->items, sizeof pictures);
    text_free(reply);
    bool ok = true;
    EACH_MAP (map, plan->clips.items[task.batch].maps)
        ok = ok && finish_picture(plan, task, map, &pictures.maps[map], reply, error);
    pictures_free(&pictures);
    return ok;
}
