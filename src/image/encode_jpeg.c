#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

#include "image/encoder.h"

enum { BUFFER_SIZE = 1 << 14 };

typedef struct {
    struct jpeg_compress_struct codec;
    struct jpeg_error_mgr errors;
    struct jpeg_destination_mgr destination;
    jmp_buf escape;
    const EncodeOptions *options;
    Text *file;
    Error *error;
    JOCTET buffer[BUFFER_SIZE];
} Jpeg;

static void on_error(j_common_ptr codec) {
    Jpeg *jpeg = codec->client_data;
    char message[JMSG_LENGTH_MAX];
    codec->err->format_message(codec, message);
    error_add(jpeg->error, STATUS_ENVIRONMENT,
              "%s: cannot encode the JPEG: %s; try a smaller --size", jpeg->options->name, message);
    longjmp(jpeg->escape, 1);
}

static void start_buffer(j_compress_ptr codec) {
    Jpeg *jpeg = codec->client_data;
    codec->dest->next_output_byte = jpeg->buffer;
    codec->dest->free_in_buffer = BUFFER_SIZE;
}

static boolean take_full_buffer(j_compress_ptr codec) {
    Jpeg *jpeg = codec->client_data;
    text_append_bytes(jpeg->file, jpeg->buffer, BUFFER_SIZE);
    start_buffer(codec);
    return TRUE;
}

static void take_last_buffer(j_compress_ptr codec) {
    Jpeg *jpeg = codec->client_data;
    text_append_bytes(jpeg->file, jpeg->buffer, BUFFER_SIZE - codec->dest->free_in_buffer);
}

static void write_image(Jpeg *jpeg, const Image *image) {
    static const J_COLOR_SPACE layouts[] = {JCS_GRAYSCALE, JCS_UNKNOWN, JCS_RGB, JCS_EXT_RGBX};
    j_compress_ptr codec = &jpeg->codec;
    const EncodeOptions *options = jpeg->options;
    jpeg_create_compress(codec);
    codec->dest = &jpeg->destination;
    codec->image_width = (JDIMENSION)image->width;
    codec->image_height = (JDIMENSION)image->height;
    codec->input_components = image->channels;
    codec->in_color_space = layouts[image->channels - 1];
    jpeg_set_defaults(codec);
    jpeg_set_quality(codec, options->quality, TRUE);
    codec->optimize_coding = TRUE;
    // Chroma at half the resolution would smear the channels of data into each other.
    if (image->data || options->quality >= QUALITY_DEFAULT)
        codec->comp_info[0].h_samp_factor = codec->comp_info[0].v_samp_factor = 1;

    jpeg_start_compress(codec, TRUE);
    if (options->comment)
        jpeg_write_marker(codec, JPEG_COM, (const JOCTET *)options->comment,
                          (unsigned)strlen(options->comment));
    for (int y = 0; y < image->height; y++)
        jpeg_write_scanlines(codec, &(JSAMPROW){image_row(image, y)}, 1);
    jpeg_finish_compress(codec);
}

static bool write_guarded(Jpeg *jpeg, const Image *image) {
    if (setjmp(jpeg->escape))
        return false;
    write_image(jpeg, image);
    return true;
}

bool jpeg_encode(const Image *image, const EncodeOptions *options, Text *file, Error *error) {
    Jpeg jpeg = {.destination = {.init_destination = start_buffer,
                                 .empty_output_buffer = take_full_buffer,
                                 .term_destination = take_last_buffer},
                 .options = options,
                 .file = file,
                 .error = error};
    jpeg.codec.err = jpeg_std_error(&jpeg.errors);
    jpeg.codec.client_data = &jpeg;
    jpeg.errors.error_exit = on_error;
    bool ok = write_guarded(&jpeg, image);
    jpeg_destroy_compress(&jpeg.codec);
    return ok;
}
