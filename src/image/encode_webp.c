#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <webp/encode.h>
#include <webp/mux.h>

#include "image/encoder.h"

// Of the library's nine levels. Higher ones take several times as long to save a few percent.
enum { LOSSLESS_EFFORT = 2 };

static bool cannot_encode(const char *name, int code, Error *error) {
    return FAIL(error, STATUS_ENVIRONMENT,
                "%s: cannot encode the WebP (libwebp's error %d); try a smaller --size, a lower "
                "--quality or fewer frames",
                name, code);
}

static int on_write(const uint8_t *bytes, size_t count, const WebPPicture *picture) {
    text_append_bytes(picture->custom_ptr, bytes, count);
    return 1;
}

static bool compress(const Image *image, const EncodeOptions *options, Text *file, Error *error) {
    WebPConfig config;
    WebPPicture picture;
    if (!WebPConfigPreset(&config, WEBP_PRESET_DEFAULT, (float)options->quality) ||
        !WebPPictureInit(&picture))
        return cannot_encode(options->name, VP8_ENC_ERROR_INVALID_CONFIGURATION, error);
    bool lossless = options->quality == QUALITY_BEST;
    if (lossless)
        WebPConfigLosslessPreset(&config, LOSSLESS_EFFORT);
    // A texture's colour counts under zero alpha too: it is filtered, or it is another map.
    config.exact = lossless || image->data;
    config.use_sharp_yuv = true;
    picture.use_argb = true;
    picture.width = image->width;
    picture.height = image->height;
    picture.writer = on_write;
    picture.custom_ptr = file;
    bool ok = (image->opaque ? WebPPictureImportRGBX : WebPPictureImportRGBA)(
                  &picture, image->pixels, (int)image_row_size(image)) &&
              WebPEncode(&config, &picture);
    int code = (int)picture.error_code;
    WebPPictureFree(&picture);
    return ok || cannot_encode(options->name, code, error);
}

// WebP has no comments, but it has XMP.
static WebPMuxError add_comment(WebPMux *mux, const char *comment) {
    char *xmp = string_format(
        "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\">"
        "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">"
        "<rdf:Description xmlns:xmp=\"http://ns.adobe.com/xap/1.0/\" xmp:CreatorTool=\"%s\"/>"
        "</rdf:RDF></x:xmpmeta>",
        comment);
    WebPMuxError code = WebPMuxSetChunk(mux, "XMP ", &(WebPData){(uint8_t *)xmp, strlen(xmp)}, 1);
    free(xmp);
    return code;
}

static bool assemble(WebPMux *mux, const EncodeOptions *options, Text *file, Error *error) {
    WebPData whole = {0};
    WebPMuxError code = options->comment ? add_comment(mux, options->comment) : WEBP_MUX_OK;
    if (code == WEBP_MUX_OK && (code = WebPMuxAssemble(mux, &whole)) == WEBP_MUX_OK)
        text_append_bytes(file, whole.bytes, whole.size);
    WebPDataClear(&whole);
    return code == WEBP_MUX_OK || cannot_encode(options->name, code, error);
}

bool webp_encode(const Image *image, const EncodeOptions *options, Text *file, Error *error) {
    Text bare = {0};
    bool ok = compress(image, options, &bare, error);
    WebPMux *mux = ok ? WebPMuxCreate(&(WebPData){(uint8_t *)bare.items, bare.count}, 0) : NULL;
    ok = ok && assemble(mux, options, file, error);
    WebPMuxDelete(mux);
    text_free(&bare);
    return ok;
}

// Durations are whole milliseconds. Rounding the times, not the durations, keeps the clip's length.
static int next_duration(const WebpAnimation *animation) {
    double period = 1000 / animation->fps;
    return (int)(llround((animation->frames + 1) * period) - llround(animation->frames * period));
}

bool webp_animation_add(WebpAnimation *animation, const void *webp, size_t size, const char *name,
                        Error *error) {
    if (!animation->mux) {
        animation->mux = WebPMuxNew();
        WebPMuxSetAnimationParams(animation->mux, &(WebPMuxAnimParams){0});
    }
    WebPMuxFrameInfo frame = {.bitstream = {webp, size},
                              .duration = next_duration(animation),
                              .id = WEBP_CHUNK_ANMF,
                              .dispose_method = WEBP_MUX_DISPOSE_NONE,
                              .blend_method = WEBP_MUX_NO_BLEND};
    animation->frames++;
    WebPMuxError code = WebPMuxPushFrame(animation->mux, &frame, 1);
    return code == WEBP_MUX_OK || cannot_encode(name, code, error);
}

bool webp_animation_finish(WebpAnimation *animation, const EncodeOptions *options, Text *file,
                           Error *error) {
    return assemble(animation->mux, options, file, error);
}

void webp_animation_free(WebpAnimation *animation) {
    WebPMuxDelete(animation->mux);
    *animation = (WebpAnimation){0};
}
