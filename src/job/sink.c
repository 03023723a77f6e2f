#include "job/sink.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "process/descriptor.h"

static bool stream(const void *file, size_t size, Error *error) {
    return descriptor_write(STDOUT_FILENO, file, size) ||
           FAIL(error, STATUS_ENVIRONMENT, "cannot write to standard output: %s; %s",
                strerror(errno),
                errno == EPIPE ? "the reader stopped before the last picture"
                               : "check where it leads, and the free space there");
}

static bool add_to_apng(Sink *sink, const Clip *clip, BakeMap map, const FramePayload *payload,
                        Error *error) {
    if (!sink->file.path) {
        sink->apng = (Apng){.frames = (int)clip->frame_count, .fps = clip->variant->fps};
        if (!atomic_file_open(&sink->file, clip->output_file->paths[map], error))
            return false;
    }
    Text part = {0};
    bool ok = apng_add(&sink->apng, payload->file, payload->size, &part, error) &&
              atomic_file_write(&sink->file, part.items, part.count, error);
    text_free(&part);
    return ok;
}

bool sink_add(Sink *sink, const Plan *plan, const Clip *clip, size_t index, BakeMap map,
              const FramePayload *payload, Error *error) {
    Format format = plan->job->output.format;
    bool first = sink->count++ == 0;
    if (plan->job->sheet.grid[0]) {
        SheetCell cell = {clip->name, clip->variant->label, clip->frames[index],
                          plan_time(plan, clip, index)};
        sheet_add(&sink->sheet, &plan->job->sheet, &cell, &payload->image);
        return true;
    }
    if (plan->job->output.is_stream)
        return stream(payload->file, payload->size, error);
    if (format == FORMAT_APNG)
        return add_to_apng(sink, clip, map, payload, error);
    if (format == FORMAT_WEBP) {
        sink->webp.fps = clip->variant->fps;
        return webp_animation_add(&sink->webp, payload->file, payload->size,
                                  clip->output_file->paths[map], error);
    }
    if (first)
        sink->video = (Video){
            .format = format, .fps = clip->variant->fps, .path = clip->output_file->paths[map]};
    return video_add(&sink->video, &payload->image, error);
}

static bool save_sheet(Sink *sink, const Plan *plan, const Clip *clip, BakeMap map, Error *error) {
    const char *path = clip->output_file->paths[map];
    char *json = sheet_finish(&sink->sheet, &plan->job->sheet, clip->variant->fps, path);
    // --resume must not keep a sheet that lacks pictures.
    uint64_t fingerprint = sink->count == clip->output_file->frame_count
                               ? plan_file_fingerprint(plan, clip, 0, map)
                               : 0;
    Text file = {0};
    bool ok = encoding_write(&plan->job->encoding, plan->job->output.format, &sink->sheet.image,
                             fingerprint, path, &file, error);
    if (ok && plan->job->output.is_stream) {
        ok = stream(file.items, file.count, error);
    } else if (ok) {
        char *index = sheet_index_path(path);
        ok = atomic_file_save(index, json, strlen(json), error) &&
             atomic_file_save(path, file.items, file.count, error);
        free(index);
    }
    text_free(&file);
    free(json);
    return ok;
}

static bool save_webp(Sink *sink, const Plan *plan, const Clip *clip, BakeMap map, Error *error) {
    const char *path = clip->output_file->paths[map];
    Text file = {0};
    bool ok = encoding_write_animation(&sink->webp, plan_file_fingerprint(plan, clip, 0, map), path,
                                       &file, error) &&
              atomic_file_save(path, file.items, file.count, error);
    text_free(&file);
    return ok;
}

bool sink_finish(Sink *sink, const Plan *plan, const Clip *clip, BakeMap map, Error *error) {
    if (plan->job->sheet.grid[0])
        return save_sheet(sink, plan, clip, map, error);
    if (plan->job->output.format == FORMAT_APNG)
        return atomic_file_commit(&sink->file, error);
    if (plan->job->output.format == FORMAT_WEBP)
        return save_webp(sink, plan, clip, map, error);
    return video_finish(&sink->video, error);
}

void sink_clear(Sink *sink) {
    atomic_file_discard(&sink->file);
    webp_animation_free(&sink->webp);
    video_free(&sink->video);
    sheet_free(&sink->sheet);
    *sink = (Sink){0};
}
