#include "output/encoding.h"

#include "base/memory.h"
#include "image/convert.h"
#include "output/stamp.h"

SampleType encoding_samples(const Encoding *encoding, Format format) {
    if (format == FORMAT_EXR)
        return SAMPLE_F32;
    return encoding->depth == 16 || encoding->dither ? SAMPLE_U16 : SAMPLE_U8;
}

void encoding_fit(const Encoding *encoding, Format format, Image *picture) {
    if (format == FORMAT_PNG || format == FORMAT_APNG || format == FORMAT_EXR)
        return;
    image_narrow(picture, encoding->dither);
    if ((format == FORMAT_JPEG || format == FORMAT_MP4) && image_has_alpha(picture)) {
        warning("%s has no transparency, so the picture is put on black; %s keep it",
                format == FORMAT_JPEG ? "JPEG" : "MP4",
                format == FORMAT_JPEG ? ".png and .webp" : ".webm and .apng");
        image_flatten(picture);
    }
    if (format != FORMAT_JPEG)
        image_expand(picture);
}

static bool write_png(const Encoding *encoding, const Image *picture, const Stamp *stamp,
                      Text *file, Error *error) {
    const PngNote notes[] = {{"Software", STAMP_SOFTWARE}, {STAMP_PNG_KEY, stamp->fingerprint}};
    return png_encode(picture, &(PngOptions){encoding->compression, notes, COUNT_OF(notes)}, file,
                      error);
}

// Lossy WebP always has chroma at half the resolution, which would mix the channels of data.
static int default_quality(Format format, const Image *picture) {
    return format == FORMAT_WEBP && picture->data ? QUALITY_BEST : QUALITY_DEFAULT;
}

bool encoding_write(const Encoding *encoding, Format format, const Image *picture,
                    uint64_t fingerprint, const char *path, Text *file, Error *error) {
    Stamp stamp = stamp_create(fingerprint);
    if (format == FORMAT_PNG || format == FORMAT_APNG)
        return write_png(encoding, picture, &stamp, file, error);
    EncodeOptions options = {.name = path,
                             .comment = stamp.comment,
                             .quality = encoding->quality ? encoding->quality
                                                          : default_quality(format, picture),
                             .half = encoding->depth ? encoding->depth == 16 : !picture->data};
    bool ok = format == FORMAT_JPEG   ? jpeg_encode(picture, &options, file, error)
              : format == FORMAT_WEBP ? webp_encode(picture, &options, file, error)
                                      : exr_encode(picture, &options, file, error);
    stamp_seal(&stamp, file);
    return ok;
}

bool encoding_write_animation(WebpAnimation *animation, uint64_t fingerprint, const char *path,
                              Text *file, Error *error) {
    Stamp stamp = stamp_create(fingerprint);
    bool ok = webp_animation_finish(
        animation, &(EncodeOptions){.name = path, .comment = stamp.comment}, file, error);
    stamp_seal(&stamp, file);
    return ok;
}
