#include "output/stamp.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#include "base/file.h"
#include "image/png_chunks.h"

enum { CHECKSUM_DIGITS = 8 };

Stamp stamp_create(uint64_t fingerprint) {
    Stamp stamp;
    snprintf(stamp.fingerprint, sizeof stamp.fingerprint, "%016" PRIx64, fingerprint);
    snprintf(stamp.comment, sizeof stamp.comment,
             STAMP_SOFTWARE ", fingerprint %016" PRIx64 ", checksum %0*x", fingerprint,
             CHECKSUM_DIGITS, 0U);
    return stamp;
}

// Gives the place of the checksum in the file, or NULL, and what should stand there: the CRC-32 of
// all other bytes.
static char *find_checksum(const Stamp *stamp, const Text *file, char right[CHECKSUM_DIGITS + 1]) {
    size_t lead = strlen(stamp->comment) - CHECKSUM_DIGITS;
    char *comment = file->count > CHECKSUM_DIGITS
                        ? memmem(file->items, file->count - CHECKSUM_DIGITS, stamp->comment, lead)
                        : NULL;
    if (!comment)
        return NULL;
    const Bytef *bytes = (const Bytef *)file->items;
    size_t start = (size_t)(comment - file->items) + lead, end = start + CHECKSUM_DIGITS;
    uLong sum = crc32_z(crc32_z(0, bytes, start), bytes + end, file->count - end);
    snprintf(right, CHECKSUM_DIGITS + 1, "%08" PRIx32, (uint32_t)sum);
    return comment + lead;
}

void stamp_seal(const Stamp *stamp, Text *file) {
    char right[CHECKSUM_DIGITS + 1], *checksum = find_checksum(stamp, file, right);
    if (checksum)
        memcpy(checksum, right, CHECKSUM_DIGITS);
}

static bool has_stamp(const Text *file, const Stamp *stamp) {
    char *note = png_find_note(file->items, file->count, STAMP_PNG_KEY);
    if (note) {
        bool same = strcmp(note, stamp->fingerprint) == 0;
        free(note);
        return same && png_is_whole(file->items, file->count);
    }
    char right[CHECKSUM_DIGITS + 1], *checksum = find_checksum(stamp, file, right);
    return checksum && memcmp(checksum, right, CHECKSUM_DIGITS) == 0;
}

bool stamp_matches(const char *path, uint64_t fingerprint) {
    Stamp stamp = stamp_create(fingerprint);
    struct stat status;
    Text file = {0};
    Error ignored = {0};
    // Reading a pipe would block.
    bool matches = stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                   file_read(path, SIZE_MAX, &file, &ignored) && has_stamp(&file, &stamp);
    text_free(&file);
    error_clear(&ignored);
    return matches;
}
