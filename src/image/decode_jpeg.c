#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jerror.h>
#include <jpeglib.h>

#include "image/color_profile.h"
#include "image/decoder.h"

typedef struct {
    struct jpeg_decompress_struct codec;
    struct jpeg_error_mgr errors;
    jmp_buf escape;
    Decoder *decoder;
} Jpeg;

// How stored rows lie in the upright picture.
typedef struct {
    bool transposed, mirror_x, mirror_y;
} Orientation;

static void on_error(j_common_ptr codec) {
    Jpeg *jpeg = codec->client_data;
    char message[JMSG_LENGTH_MAX];
    codec->err->format_message(codec, message);
    decoder_fail(jpeg->decoder,
                 codec->err->msg_code == JWRN_JPEG_EOF ? DECODER_TRUNCATED : message);
    longjmp(jpeg->escape, 1);
}

// libjpeg only warns when data is lost, and paints the rest grey.
static void on_message(j_common_ptr codec, int level) {
    int code = codec->err->msg_code;
    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
                      code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
        on_error(codec);
}

static size_t tiff_number(const uint8_t *tiff, size_t offset, size_t size) {
    size_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | tiff[offset + (tiff[0] == 'M' ? i : size - 1 - i)];
    return value;
}

// The value of the Orientation tag in the first directory of an EXIF block, or 1.
static size_t exif_orientation(const uint8_t *tiff, size_t size) {
    enum { ENTRY_SIZE = 12, ORIENTATION_TAG = 0x112 };
    size_t directory = tiff_number(tiff, 4, 4);
    if (directory > size - 2)
        return 1;
    size_t entry = directory + 2;
    for (size_t left = tiff_number(tiff, directory, 2); left && entry + ENTRY_SIZE <= size;
         left--, entry += ENTRY_SIZE)
        if (tiff_number(tiff, entry, 2) == ORIENTATION_TAG)
            return tiff_number(tiff, entry + 8, 2);
    return 1;
}

static Orientation find_orientation(j_decompress_ptr codec) {
    static const char signature[6] = "Exif";
    size_t value = 1;
    for (jpeg_saved_marker_ptr marker = codec->marker_list; marker; marker = marker->next)
        if (marker->data_length >= sizeof signature + 8 &&
            memcmp(marker->data, signature, sizeof signature) == 0)
            value = exif_orientation(marker->data + sizeof signature,
                                     marker->data_length - sizeof signature);
    return (Orientation){.transposed = value >= 5 && value <= 8,
                         .mirror_x = value == 2 || value == 3 || value == 6 || value == 7,
                         .mirror_y = value == 3 || value == 4 || value == 7 || value == 8};
}

// Adobe's programs store ink inverted, and mark the file.
static void invert_inks(uint8_t *row, size_t width) {
    for (size_t i = 0; i < 4 * width; i++)
        row[i] ^= UINT8_MAX;
}

// Without a profile, each ink takes away its share of the light.
static void subtract_inks(Image *image) {
    uint8_t *bytes = image->pixels;
    for (size_t i = 0; i < (size_t)image->width * (size_t)image->height; i++) {
        int light = UINT8_MAX - bytes[4 * i + 3];
        for (size_t c = 0; c < 3; c++)
            bytes[3 * i + c] = (uint8_t)(((UINT8_MAX - bytes[4 * i + c]) * light + 127) / 255);
    }
    image->channels = 3;
}

static void settle_colors(j_decompress_ptr codec, Decoder *decoder) {
    JOCTET *profile = NULL;
    unsigned size = 0;
    jpeg_read_icc_profile(codec, &profile, &size);
    if (codec->out_color_space != JCS_CMYK && profile)
        color_attach_profile(decoder->image, profile, size, decoder->name);
    if (codec->out_color_space == JCS_CMYK &&
        !(profile && color_convert_inks(decoder->image, profile, size)))
        subtract_inks(decoder->image);
    free(profile);
}

static void place_row(Image *image, Orientation turn, const uint8_t *row, int index) {
    if (!turn.transposed && !turn.mirror_x && !turn.mirror_y) {
        memcpy(image_row(image, index), row, image_row_size(image));
        return;
    }
    int length = turn.transposed ? image->height : image->width, channels = image->channels;
    for (int i = 0; i < length; i++) {
        int x = turn.transposed ? index : i, y = turn.transposed ? i : index;
        uint8_t *target = image_row(image, turn.mirror_y ? image->height - 1 - y : y);
        memcpy(target + (turn.mirror_x ? image->width - 1 - x : x) * channels, row + i * channels,
               (size_t)channels);
    }
}

static bool read_image(j_decompress_ptr codec, Decoder *decoder) {
    jpeg_create_decompress(codec);
    jpeg_mem_src(codec, decoder->bytes, decoder->size);
    jpeg_save_markers(codec, JPEG_APP0 + 1, 0xffff);
    jpeg_save_markers(codec, JPEG_APP0 + 2, 0xffff);
    jpeg_read_header(codec, TRUE);
    Orientation turn = decoder->as_stored ? (Orientation){0} : find_orientation(codec);
    if (codec->out_color_space == JCS_UNKNOWN)
        return decoder_fail(decoder, "it is not grey, RGB or CMYK");
    if (!decoder_shape(decoder, turn.transposed ? codec->image_height : codec->image_width,
                       turn.transposed ? codec->image_width : codec->image_height,
                       codec->num_components, SAMPLE_U8))
        return false;

    jpeg_start_decompress(codec);
    JSAMPARRAY row =
        codec->mem->alloc_sarray((j_common_ptr)codec, JPOOL_IMAGE, codec->output_width * 4, 1);
    for (int y = 0; y < (int)codec->output_height; y++) {
        jpeg_read_scanlines(codec, row, 1);
        if (codec->out_color_space == JCS_CMYK && codec->saw_Adobe_marker)
            invert_inks(*row, codec->output_width);
        place_row(decoder->image, turn, *row, y);
    }
    settle_colors(codec, decoder);
    jpeg_finish_decompress(codec);
    return true;
}

static bool read_guarded(Jpeg *jpeg) {
    if (setjmp(jpeg->escape))
        return false;
    return read_image(&jpeg->codec, jpeg->decoder);
}

bool decode_jpeg(Decoder *decoder) {
    Jpeg jpeg = {.decoder = decoder};
    jpeg.codec.err = jpeg_std_error(&jpeg.errors);
    jpeg.codec.client_data = &jpeg;
    jpeg.errors.error_exit = on_error;
    jpeg.errors.emit_message = on_message;
    bool ok = read_guarded(&jpeg);
    jpeg_destroy_decompress(&jpeg.codec);
    return ok;
}
