// Looking through a PNG file's chunks without decoding its pixels.
#pragma once

#include <stdint.h>

#include "base/text.h"

enum { PNG_SIGNATURE_SIZE = 8, PNG_CHUNK_OVERHEAD = 12 };

typedef struct {
    char type[5];
    const uint8_t *data;
    size_t size;
} PngChunk;

// Steps `chunk`, zero at first, to the next one. False at the end, or where the file is cut short.
bool png_next_chunk(const void *file, size_t size, PngChunk *chunk);
void png_append_chunk(Text *file, const char *type, const void *data, size_t size);

// Whether every chunk is there, from the header to the end, and has the right checksum.
bool png_is_whole(const void *file, size_t size);
// The value of an uncompressed text chunk, or NULL. The caller frees it.
char *png_find_note(const void *file, size_t size, const char *key);
