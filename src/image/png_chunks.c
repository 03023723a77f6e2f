#include "image/png_chunks.h"

#include <png.h>
#include <string.h>
#include <zlib.h>

bool png_next_chunk(const void *file, size_t size, PngChunk *chunk) {
    const uint8_t *bytes = file;
    if (size < PNG_SIGNATURE_SIZE || png_sig_cmp(bytes, 0, PNG_SIGNATURE_SIZE))
        return false;
    size_t at = chunk->data ? (size_t)(chunk->data - bytes) + chunk->size + 4 : PNG_SIGNATURE_SIZE;
    if (size - at < PNG_CHUNK_OVERHEAD)
        return false;
    size_t length = (png_get_uint_32)(bytes + at);
    if (length > size - at - PNG_CHUNK_OVERHEAD)
        return false;
    *chunk = (PngChunk){.data = bytes + at + 8, .size = length};
    memcpy(chunk->type, bytes + at + 4, 4);
    return true;
}

// It covers the type, which lies before the data.
static uint32_t checksum(const uint8_t *data, size_t size) {
    return (uint32_t)crc32_z(0, data - 4, size + 4);
}

void png_append_chunk(Text *file, const char *type, const void *data, size_t size) {
    uint8_t number[4];
    png_save_uint_32(number, (uint32_t)size);
    text_append_bytes(file, number, 4);
    text_append_bytes(file, type, 4);
    text_append_bytes(file, data, size);
    png_save_uint_32(number, checksum((const uint8_t *)file->items + file->count - size, size));
    text_append_bytes(file, number, 4);
}

bool png_is_whole(const void *file, size_t size) {
    bool has_header = false, has_pixels = false;
    for (PngChunk chunk = {0}; png_next_chunk(file, size, &chunk);) {
        if (checksum(chunk.data, chunk.size) != (png_get_uint_32)(chunk.data + chunk.size))
            return false;
        has_header |= strcmp(chunk.type, "IHDR") == 0;
        has_pixels |= strcmp(chunk.type, "IDAT") == 0;
        if (strcmp(chunk.type, "IEND") == 0)
            return has_header && has_pixels;
    }
    return false;
}

char *png_find_note(const void *file, size_t size, const char *key) {
    static const uint8_t plain[4] = {0}; // in iTXt: not compressed, no language, no translation
    size_t start = strlen(key) + 1;
    for (PngChunk chunk = {0}; png_next_chunk(file, size, &chunk);) {
        bool unicode = strcmp(chunk.type, "iTXt") == 0;
        size_t extra = unicode ? sizeof plain : 0;
        if ((unicode || strcmp(chunk.type, "tEXt") == 0) && chunk.size >= start + extra &&
            memcmp(chunk.data, key, start) == 0 && memcmp(chunk.data + start, plain, extra) == 0)
            return string_format("%.*s", (int)(chunk.size - start - extra),
                                 (const char *)chunk.data + start + extra);
    }
    return NULL;
}
