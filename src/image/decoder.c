#include "image/decoder.h"

#include <string.h>

#include "base/file.h"
#include "base/memory.h"

static const struct {
    const char *name, *signature;
    size_t offset; // of the signature
    bool (*decode)(Decoder *decoder);
} formats[] = {
    {"PNG", "\x89PNG", 0, decode_png}, {"JPEG", "\xff\xd8\xff", 0, decode_jpeg},
    {"WebP", "WEBP", 8, decode_webp},  {"EXR", "\x76\x2f\x31\x01", 0, decode_exr},
    {"BMP", "BM", 0, decode_bmp},      {"Radiance HDR", "#?R", 0, decode_hdr},
};

bool decoder_shape(Decoder *decoder, long width, long height, int channels, SampleType type) {
    if (width < 1 || height < 1)
        return decoder_fail(decoder, "it has no pixels");
    if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE)
        return FAIL(decoder->error, STATUS_BAD_INPUT,
                    "%s: the image is %ldx%ld, over the limit of %d pixels a side; scale it down",
                    decoder->name, width, height, IMAGE_MAX_SIDE);
    Image *image = decoder->image;
    image_reshape(image, (int)width, (int)height, channels, type);
    image->opaque = image->data = false;
    return true;
}

bool decoder_fail(Decoder *decoder, const char *reason) {
    return FAIL(decoder->error, STATUS_BAD_INPUT,
                "%s: cannot read the %s image: %s; copy or export it again", decoder->name,
                decoder->format, reason);
}

static bool has_signature(const Decoder *decoder, const char *signature, size_t offset) {
    size_t length = strlen(signature);
    return decoder->size >= offset + length &&
           memcmp(decoder->bytes + offset, signature, length) == 0;
}

static bool decode(Decoder decoder) {
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        decoder.format = formats[i].name;
        if (has_signature(&decoder, formats[i].signature, formats[i].offset))
            return formats[i].decode(&decoder);
    }
    decoder.format = "TGA";
    if (looks_like_tga(decoder.bytes, decoder.size))
        return decode_tga(&decoder);
    if (has_signature(&decoder, "version https://git-lfs", 0))
        return FAIL(decoder.error, STATUS_BAD_INPUT,
                    "%s: this is a Git LFS pointer, not the image; run \"git lfs pull\"",
                    decoder.name);
    return FAIL(decoder.error, STATUS_BAD_INPUT,
                "%s: %s; use a PNG, JPEG, WebP, EXR, TGA, BMP or Radiance HDR file", decoder.name,
                decoder.size ? "not an image of a known format" : "the file is empty");
}

bool image_decode(const char *name, const void *bytes, size_t size, Image *image, Error *error) {
    bool ok = decode(
        (Decoder){.name = name, .bytes = bytes, .size = size, .image = image, .error = error});
    if (!ok)
        image_free(image);
    return ok;
}

bool image_decode_as_stored(const char *name, const void *bytes, size_t size, Image *image,
                            Error *error) {
    bool ok = decode((Decoder){.name = name,
                               .bytes = bytes,
                               .size = size,
                               .as_stored = true,
                               .image = image,
                               .error = error});
    if (!ok)
        image_free(image);
    return ok;
}

bool image_load(const char *path, Image *image, Error *error) {
    Text file = {0};
    bool ok = file_read(path, IMAGE_MAX_BYTES, &file, error) &&
              image_decode(path, file.items, file.count, image, error);
    text_free(&file);
    return ok;
}
