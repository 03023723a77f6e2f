#include "image/encoder.h"
#include "image/exr.h"

typedef struct {
    const Image *image;
    Text *file;
} Writing;

static void fill_row(void *context, int y, float *rgba) {
    const Image *image = ((const Writing *)context)->image;
    image_read_floats(image, y, rgba);
    for (int x = 0; !image->data && image_has_alpha(image) && x < image->width; x++)
        for (int c = 0; c < 3; c++)
            rgba[4 * x + c] *= rgba[4 * x + 3];
}

static void take_file(void *context, const void *bytes, size_t size) {
    text_append_bytes(((Writing *)context)->file, bytes, size);
}

bool exr_encode(const Image *image, const EncodeOptions *options, Text *file, Error *error) {
    ExrSource source = {
        .layout = {.width = image->width,
                   .height = image->height,
                   .channels = (image->channels < 3 ? 1 : 3) + image_has_alpha(image),
                   .data = image->data},
        .half = options->half,
        .comment = options->comment,
        .context = &(Writing){image, file},
        .fill_row = fill_row,
        .take_file = take_file};
    ExrFailure failure;
    return exr_write(&source, &failure) ||
           FAIL(error, STATUS_ENVIRONMENT, "%s: cannot encode the EXR: %s; try a smaller --size",
                options->name, failure.reason);
}
