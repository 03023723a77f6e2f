#include "image/png_write.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#ifdef HAVE_ISAL
#include <isa-l/igzip_lib.h>
#endif

#include "base/memory.h"

static const bool SWAP_BYTES = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;

static int stored_channels(const Image *image) {
    return image->channels - (image->channels % 2 == 0 && image->opaque);
}

static void on_error(png_structp png, png_const_charp message) {
    error_add(png_get_error_ptr(png), STATUS_ENVIRONMENT, "cannot encode a PNG: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

static void on_write(png_structp png, png_bytep bytes, size_t count) {
    text_append_bytes(png_get_io_ptr(png), bytes, count);
}

static void on_flush(png_structp png) {
    (void)png;
}

// tEXt is Latin-1, so anything beyond ASCII goes into iTXt, which is UTF-8.
static void add_note(png_structp png, png_infop info, const PngNote *note) {
    png_text text = {.compression = PNG_TEXT_COMPRESSION_NONE,
                     .key = (png_charp)note->key,
                     .text = (png_charp)note->value};
    for (const char *c = note->value; *c; c++)
        if (*c & 0x80)
            text.compression = PNG_ITXT_COMPRESSION_NONE;
    png_set_text(png, info, &text, 1);
}

static void write_header(png_structp png, png_infop info, const Image *image,
                         const PngOptions *options) {
    int color = (image->channels >= 3 ? PNG_COLOR_MASK_COLOR : 0) |
                (image_has_alpha(image) ? PNG_COLOR_MASK_ALPHA : 0);
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height,
                 8 * (int)image->type, color, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    if (!image->data)
        png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    for (size_t i = 0; i < options->note_count; i++)
        add_note(png, info, &options->notes[i]);
    png_write_info(png, info);
}

static void write_with_libpng(png_structp png, const Image *image, Compression compression) {
    enum { ZLIB_RUN_LENGTH = 3 };
    if (compression == COMPRESSION_SMALL) {
        // Level 9 saves a tenth more, and takes five seconds over a 1080p frame.
        png_set_compression_level(png, image->width * image->height <= 512 * 512 ? 9 : 7);
    } else {
        png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
        png_set_compression_level(png, 1);
        png_set_compression_strategy(png, ZLIB_RUN_LENGTH);
    }
    if (stored_channels(image) < image->channels)
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    if (SWAP_BYTES)
        png_set_swap(png);
    for (int y = 0; y < image->height; y++)
        png_write_row(png, image_row(image, y));
    png_write_end(png, NULL);
}

#ifdef HAVE_ISAL

// Rows are filtered and deflated a band at a time, so that they never leave the cache.
enum { BAND_SIZE = 1 << 18, CHUNK_SIZE = 1 << 18, OPENING_SIZE = 16, PACKING_SLACK = 16 };

typedef uint8_t Bytes __attribute__((vector_size(16)));

typedef struct {
    struct isal_zstream stream;
    uint8_t tables[ISAL_DEF_LVL1_DEFAULT];
    uint8_t chunk[CHUNK_SIZE];
    uint8_t band[];
} Deflater;

static void subtract(uint8_t *out, const uint8_t *row, const uint8_t *above, size_t size) {
    size_t i = 0;
    for (Bytes a, b; i + sizeof a <= size; i += sizeof a) {
        memcpy(&a, row + i, sizeof a);
        memcpy(&b, above + i, sizeof b);
        a -= b;
        memcpy(out + i, &a, sizeof a);
    }
    for (; i < size; i++)
        out[i] = (uint8_t)(row[i] - above[i]);
}

// The case of every rendered frame. Each store spills two bytes, which the next one covers.
static size_t subtract_rgbx(uint8_t *out, const uint8_t *row, const uint8_t *above, size_t width) {
    typedef uint64_t Pairs __attribute__((vector_size(16)));
    size_t x = 0;
    for (Bytes a, b; SWAP_BYTES && x + 4 <= width; x += 4) {
        memcpy(&a, row + 4 * x, sizeof a);
        memcpy(&b, above + 4 * x, sizeof b);
        Pairs pairs = (Pairs)(a - b);
        pairs = (pairs & 0xffffff) | (pairs >> 8 & 0xffffff000000);
        memcpy(out + 3 * x, &(uint64_t){pairs[0]}, 8);
        memcpy(out + 3 * x + 6, &(uint64_t){pairs[1]}, 8);
    }
    return x;
}

// PNG's Up filter, which also drops the padding and puts the high byte first.
static void filter_row(const Image *image, const uint8_t *row, const uint8_t *above, uint8_t *out) {
    size_t width = (size_t)image->width, pixel = (size_t)image->channels * image->type;
    size_t kept = (size_t)stored_channels(image) * image->type;
    if (kept == pixel) {
        subtract(out, row, above, width * pixel);
    } else {
        for (size_t x = kept == 3 ? subtract_rgbx(out, row, above, width) : 0; x < width; x++)
            subtract(out + x * kept, row + x * pixel, above + x * pixel, kept);
    }
    for (size_t i = 0; SWAP_BYTES && image->type == SAMPLE_U16 && i < width * kept; i += 2) {
        uint16_t sample;
        memcpy(&sample, out + i, 2);
        memcpy(out + i, &(uint16_t){__builtin_bswap16(sample)}, 2);
    }
}

// When ISA-L 2.30's fast loop has no history, it hashes the stream's address in place of the third
// byte, and now and then the same pixels give other bytes. A short first block makes that history.
static void deflate_opening(png_structp png, struct isal_zstream *stream) {
    uint32_t rest = stream->avail_in - OPENING_SIZE;
    stream->avail_in = OPENING_SIZE;
    stream->flush = SYNC_FLUSH;
    if (isal_deflate(stream) != COMP_OK)
        png_error(png, "ISA-L failed");
    stream->flush = NO_FLUSH;
    stream->avail_in = rest;
}

static void deflate_band(png_structp png, Deflater *deflater, size_t size, bool last) {
    struct isal_zstream *stream = &deflater->stream;
    stream->next_in = deflater->band;
    stream->avail_in = (uint32_t)size;
    if (!stream->total_in && size > OPENING_SIZE)
        deflate_opening(png, stream);
    stream->end_of_stream = last;
    for (bool ended = false; last ? !ended : stream->avail_in > 0;) {
        if (isal_deflate(stream) != COMP_OK)
            png_error(png, "ISA-L failed");
        ended = stream->internal_state.state == ZSTATE_END;
        if (ended || !stream->avail_out) {
            png_write_chunk(png, (png_const_bytep) "IDAT", deflater->chunk,
                            CHUNK_SIZE - stream->avail_out);
            stream->next_out = deflater->chunk;
            stream->avail_out = CHUNK_SIZE;
        }
    }
}

static void write_with_isal(png_structp png, const Image *image, void **scratch) {
    size_t source_size = image_row_size(image), room = BAND_SIZE + source_size + PACKING_SLACK;
    size_t stored_size = (size_t)image->width * (size_t)stored_channels(image) * image->type;
    Deflater *deflater = *scratch = mem_resize(NULL, 1, sizeof *deflater + room + source_size);
    const uint8_t *above = memset(deflater->band + room, 0, source_size);

    struct isal_zstream *stream = memset(&deflater->stream, 0, sizeof deflater->stream);
    isal_deflate_init(stream);
    stream->level = 1;
    stream->level_buf = deflater->tables;
    stream->level_buf_size = sizeof deflater->tables;
    stream->gzip_flag = IGZIP_ZLIB;
    stream->next_out = deflater->chunk;
    stream->avail_out = CHUNK_SIZE;

    size_t filled = 0;
    for (int y = 0; y < image->height; y++) {
        const uint8_t *row = image_row(image, y);
        deflater->band[filled] = PNG_FILTER_VALUE_UP;
        filter_row(image, row, above, deflater->band + filled + 1);
        above = row;
        filled += 1 + stored_size;
        if (filled >= BAND_SIZE || y == image->height - 1) {
            deflate_band(png, deflater, filled, y == image->height - 1);
            filled = 0;
        }
    }
    png_write_chunk(png, (png_const_bytep) "IEND", NULL, 0);
}

#endif

// `scratch` receives memory that the caller frees, since libpng may jump out of any call.
static bool write_guarded(png_structp png, png_infop info, const Image *image,
                          const PngOptions *options, void **scratch) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    write_header(png, info, image, options);
#ifdef HAVE_ISAL
    if (options->compression == COMPRESSION_FAST) {
        write_with_isal(png, image, scratch);
        return true;
    }
#endif
    (void)scratch;
    write_with_libpng(png, image, options->compression);
    return true;
}

bool png_encode(const Image *image, const PngOptions *options, Text *file, Error *error) {
    if (image->type == SAMPLE_F32)
        return FAIL(error, STATUS_BAD_INPUT, "a PNG cannot hold floating-point samples");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, file, on_write, on_flush);
    void *scratch = NULL;
    bool ok = info ? write_guarded(png, info, image, options, &scratch)
                   : FAIL(error, STATUS_ENVIRONMENT, "cannot encode a PNG: out of memory");
    free(scratch);
    png_destroy_write_struct(&png, &info);
    return ok;
}
