#include "image/color_profile.h"
#include "image/decoder.h"
#include "image/exr.h"

typedef struct {
    Decoder *decoder;
    ExrLayout layout;
} Reading;

static float *allocate(void *context, const ExrLayout *layout) {
    Reading *reading = context;
    reading->layout = *layout;
    return decoder_shape(reading->decoder, layout->width, layout->height, layout->channels,
                         SAMPLE_F32)
               ? reading->decoder->image->pixels
               : NULL;
}

// Light without coverage, such as a flame's, stays as it is.
static void unpremultiply(Image *image) {
    size_t channels = (size_t)image->channels;
    float *pixel = image->pixels;
    for (size_t left = (size_t)image->width * (size_t)image->height; left--; pixel += channels)
        for (size_t c = 0; c + 1 < channels && pixel[channels - 1] > 0; c++)
            pixel[c] /= pixel[channels - 1];
}

bool decode_exr(Decoder *decoder) {
    Reading reading = {.decoder = decoder};
    ExrFailure failure = {0};
    if (!exr_read(decoder->bytes, decoder->size, allocate, &reading, &failure))
        return *failure.reason && decoder_fail(decoder, failure.reason);
    Image *image = decoder->image;
    image->data = reading.layout.data;
    if (!image->data && image_has_alpha(image))
        unpremultiply(image);
    if (!image->data && reading.layout.has_chromaticities)
        color_convert_primaries(image, reading.layout.chromaticities);
    return true;
}
