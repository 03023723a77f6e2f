#include "job/drawing.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "base/stats.h"
#include "image/convert.h"
#include "job/fingerprint.h"
#include "output/atomic_file.h"
#include "output/video.h"
#include "process/worker.h"
#include "textures/texture.h"

// What run() leaves in the reply for finish(), which is in the same process.
typedef struct {
    Image maps[BAKE_MAP_COUNT];
    bool has_alpha; // flat, and perhaps transparent in some frames and not in others
} Pictures;

static void pictures_free(Pictures *pictures) {
    for (BakeMap map = 0; map < BAKE_MAP_COUNT; map++)
        image_free(&pictures->maps[map]);
}

static bool turn_to(Drawing *drawing, Variant *variant, Error *error) {
    if (drawing->variant == variant)
        return true;
    Preset *previous = drawing->renderer.preset;
    frame_renderer_free(&drawing->renderer);
    if (drawing->variant && previous != drawing->variant->preset)
        preset_free(previous);
    const char *interrupted = stats_switch("loading");
    drawing->renderer.preset =
        variant->preset ? variant->preset : plan_load(drawing->plan->job, variant, error);
    if (variant->partial && drawing->renderer.preset) {
        variant->fingerprint = fingerprint_preset(drawing->renderer.preset);
        variant->partial = false;
    }
    stats_switch(interrupted);
    drawing->variant = drawing->renderer.preset ? variant : NULL;
    return drawing->variant;
}

static bool draw(Drawing *drawing, const Clip *clip, double time, Pictures *pictures,
                 Error *error) {
    const Job *job = drawing->plan->job;
    FrameRenderer *renderer = &drawing->renderer;
    renderer->depth = encoding_samples(&job->encoding, job->output.format);
    const Block *shown = renderer->preset->show;
    pictures->has_alpha = shown && texture_has_alpha(shown);
    if (!job->bakes)
        return frame_renderer_draw(renderer, time, job->aov, &pictures->maps[BAKE_COLOR], error);
    if (clip->texture >= 0 && (size_t)clip->texture >= renderer->preset->textures.count)
        return FAIL(error, STATUS_BAD_INPUT, "%s: it changed during the run; run again",
                    clip->variant->input);
    BakeRequest request = job->bake;
    request.maps = clip->maps;
    request.texture = clip->texture < 0 ? shown : &renderer->preset->textures.items[clip->texture];
    pictures->has_alpha = texture_has_alpha(request.texture);
    return frame_renderer_bake(renderer, &request, time, pictures->maps, error);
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

// `layout` is NULL for a file.
static void pack(Text *reply, const Image *layout, const void *bytes, size_t size) {
    static const char padding[alignof(FramePayload)];
    FramePayload payload = {.image = layout ? *layout : (Image){0}, .size = size};
    text_append_bytes(reply, &payload, sizeof payload);
    text_append_bytes(reply, bytes, size);
    text_append_bytes(reply, padding, aligned(size) - size);
}

FramePayload drawing_next_payload(const Text *reply, size_t *offset) {
    FramePayload payload;
    memcpy(&payload, reply->items + *offset, sizeof payload);
    char *bytes = reply->items + *offset + sizeof payload;
    payload.file = payload.image.pixels = bytes;
    *offset += sizeof payload + aligned(payload.size);
    return payload;
}

static void fit_picture(const Job *job, Pictures *pictures, BakeMap map) {
    Image *picture = &pictures->maps[map];
    // These take their channels from the first frame, so an opaque one must keep its alpha.
    Format format = job->output.format;
    if (pictures->has_alpha && map == BAKE_COLOR &&
        (format == FORMAT_APNG || format == FORMAT_WEBM || format == FORMAT_GIF))
        picture->opaque = false;
    if (job->encoding.dither && !bake_is_always_deep(map))
        image_narrow(picture, true);
    encoding_fit(&job->encoding, format, picture);
    if (format == FORMAT_GIF && !pictures->has_alpha && !picture->data && image_has_alpha(picture))
        video_clear_shadows(picture);
}

static bool finish_picture(const Plan *plan, Task task, BakeMap map, Pictures *pictures,
                           Text *reply, Error *error) {
    const Job *job = plan->job;
    const Clip *clip = &plan->clips.items[task.batch];
    fit_picture(job, pictures, map);
    const Image *picture = &pictures->maps[map];
    if (output_is_video(&job->output) || job->sheet.grid[0]) {
        pack(reply, picture, picture->pixels, image_row_size(picture) * (size_t)picture->height);
        return true;
    }
    Text file = {0};
    char *path = plan_path(plan, clip, task.index, map);
    bool ok =
        encoding_write(&job->encoding, job->output.format, picture,
                       plan_file_fingerprint(plan, clip, task.index, map), path, &file, error);
    if (ok && (clip->output_file || job->output.is_stream))
        pack(reply, NULL, file.items, file.count);
    else if (ok)
        ok = atomic_file_save(path, file.items, file.count, error);
    free(path);
    text_free(&file);
    return ok;
}

bool drawing_finish(const Plan *plan, Task task, Text *reply, Error *error) {
    Pictures pictures;
    memcpy(&pictures, reply->items, sizeof pictures);
    text_free(reply);
    bool ok = true;
    EACH_MAP (map, plan->clips.items[task.batch].maps)
        ok = ok && finish_picture(plan, task, map, &pictures, reply, error);
    pictures_free(&pictures);
    return ok;
}
