// Samples are taken as they are stored: gamma is not applied, and a colour profile is only kept.
#include <png.h>
#include <string.h>

#include "image/color_profile.h"
#include "image/decoder.h"

typedef struct {
    Decoder *decoder;
    size_t position;
} Source;

static void on_error(png_structp png, png_const_charp message) {
    decoder_fail(png_get_error_ptr(png), message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count) {
    Source *source = png_get_io_ptr(png);
    if (count > source->decoder->size - source->position)
        png_error(png, DECODER_TRUNCATED);
    memcpy(bytes, source->decoder->bytes + source->position, count);
    source->position += count;
}

static bool read_image(png_structp png, png_infop info, Decoder *decoder) {
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); // ours has the better message
    png_read_info(png, info);
    bool deep = png_get_bit_depth(png, info) == 16;
    int color = png_get_color_type(png, info);
    bool alpha = (color & PNG_COLOR_MASK_ALPHA) || png_get_valid(png, info, PNG_INFO_tRNS);
    if (!decoder_shape(decoder, png_get_image_width(png, info), png_get_image_height(png, info),
                       (color & PNG_COLOR_MASK_COLOR ? 3 : 1) + alpha,
                       deep ? SAMPLE_U16 : SAMPLE_U8))
        return false;

    png_set_expand(png);
    if (deep && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        png_set_swap(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (png_get_rowbytes(png, info) != image_row_size(decoder->image))
        return decoder_fail(decoder, "its transparency does not fit its colour type");
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < decoder->image->height; y++)
            png_read_row(png, image_row(decoder->image, y), NULL);
    png_read_end(png, NULL);
    png_bytep profile;
    png_uint_32 size;
    if (png_get_iCCP(png, info, &(png_charp){0}, &(int){0}, &profile, &size))
        color_attach_profile(decoder->image, profile, size, decoder->name);
    return true;
}

static bool read_guarded(png_structp png, png_infop info, Decoder *decoder) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    return read_image(png, info, decoder);
}

bool decode_png(Decoder *decoder) {
    Source source = {.decoder = decoder};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &source, read_bytes);
    bool ok = info ? read_guarded(png, info, decoder) : decoder_fail(decoder, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    return ok;
}
