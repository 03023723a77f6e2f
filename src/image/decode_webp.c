#include <string.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include "image/color_profile.h"
#include "image/decoder.h"

// The frames of an animation are patches on a canvas.
static bool read_first_frame(Decoder *decoder, const WebPData *file) {
    Image *image = decoder->image;
    WebPAnimDecoder *animation = WebPAnimDecoderNew(file, NULL);
    uint8_t *canvas;
    bool ok = animation && WebPAnimDecoderGetNext(animation, &canvas, &(int){0});
    if (ok)
        memcpy(image->pixels, canvas, image_row_size(image) * (size_t)image->height);
    WebPAnimDecoderDelete(animation);
    return ok;
}

static bool read_still(Decoder *decoder) {
    Image *image = decoder->image;
    size_t stride = image_row_size(image);
    return (image->channels == 4 ? WebPDecodeRGBAInto : WebPDecodeRGBInto)(
        decoder->bytes, decoder->size, image->pixels, stride * (size_t)image->height, (int)stride);
}

static void keep_profile(Decoder *decoder, const WebPData *file) {
    WebPDemuxer *chunks = WebPDemux(file);
    WebPChunkIterator profile;
    if (chunks && WebPDemuxGetChunk(chunks, "ICCP", 1, &profile)) {
        color_attach_profile(decoder->image, profile.chunk.bytes, profile.chunk.size,
                             decoder->name);
        WebPDemuxReleaseChunkIterator(&profile);
    }
    WebPDemuxDelete(chunks);
}

bool decode_webp(Decoder *decoder) {
    WebPData file = {decoder->bytes, decoder->size};
    WebPDemuxState state;
    WebPDemuxDelete(WebPDemuxPartial(&file, &state));
    if (state == WEBP_DEMUX_PARSING_HEADER || state == WEBP_DEMUX_PARSED_HEADER)
        return decoder_fail(decoder, DECODER_TRUNCATED);
    WebPBitstreamFeatures features;
    if (WebPGetFeatures(file.bytes, file.size, &features) != VP8_STATUS_OK)
        return decoder_fail(decoder, "its header is damaged");
    if (!decoder_shape(decoder, features.width, features.height,
                       features.has_alpha || features.has_animation ? 4 : 3, SAMPLE_U8))
        return false;
    if (!(features.has_animation ? read_first_frame(decoder, &file) : read_still(decoder)))
        return decoder_fail(decoder, "its pixels are damaged");
    keep_profile(decoder, &file);
    return true;
}
