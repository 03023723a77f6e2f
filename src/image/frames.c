#include "image/frames.h"

#include <string.h>
#include <webp/demux.h>

#include "base/file.h"
#include "image/apng.h"

static WebPData webp_data(const ImageFrames *frames) {
    return (WebPData){(const uint8_t *)frames->file.items, frames->file.count};
}

bool image_frames_open(ImageFrames *frames, const char *path, Error *error) {
    *frames = (ImageFrames){.path = path};
    if (!file_read(path, IMAGE_MAX_BYTES, &frames->file, error))
        return false;
    WebPData data = webp_data(frames);
    WebPDemuxer *chunks = WebPDemux(&data);
    frames->count = chunks ? (int)WebPDemuxGetI(chunks, WEBP_FF_FRAME_COUNT)
                           : apng_frame_count(data.bytes, data.size);
    if (chunks && frames->count > 1 &&
        WebPDemuxGetI(chunks, WEBP_FF_CANVAS_WIDTH) <= IMAGE_MAX_SIDE &&
        WebPDemuxGetI(chunks, WEBP_FF_CANVAS_HEIGHT) <= IMAGE_MAX_SIDE)
        frames->webp = WebPAnimDecoderNew(&data, NULL);
    WebPDemuxDelete(chunks);
    return true;
}

static bool next_of_webp(ImageFrames *frames, Image *image) {
    WebPAnimInfo info;
    uint8_t *canvas;
    if (!WebPAnimDecoderGetInfo(frames->webp, &info) ||
        !WebPAnimDecoderGetNext(frames->webp, &canvas, &(int){0}))
        return false;
    image_reshape(image, (int)info.canvas_width, (int)info.canvas_height, 4, SAMPLE_U8);
    memcpy(image->pixels, canvas, image_row_size(image) * (size_t)image->height);
    return true;
}

static bool missing_frame(const ImageFrames *frames, int index, Error *error) {
    return FAIL(error, STATUS_BAD_INPUT,
                "%s: frame %d of the animation is missing or not a whole picture; compare folders "
                "of its frames",
                frames->path, index);
}

bool image_frames_next(ImageFrames *frames, Image *image, Error *error) {
    const Text *file = &frames->file;
    int index = frames->next++;
    if (frames->count == 1)
        return image_decode(frames->path, file->items, file->count, image, error);
    if (frames->webp)
        return next_of_webp(frames, image) || missing_frame(frames, index, error);
    Text png = {0};
    bool ok = apng_extract(file->items, file->count, index, &png)
                  ? image_decode(frames->path, png.items, png.count, image, error)
                  : missing_frame(frames, index, error);
    text_free(&png);
    return ok;
}

void image_frames_close(ImageFrames *frames) {
    WebPAnimDecoderDelete(frames->webp);
    text_free(&frames->file);
    *frames = (ImageFrames){0};
}
