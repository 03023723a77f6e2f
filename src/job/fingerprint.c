#include "job/fingerprint.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/embedded.h"
#include "base/file.h"
#include "base/hash.h"
#include "base/version.h"
#include "image/png_chunks.h"

#define FINGERPRINT_KEY "Fingerprint"

typedef struct {
    char digits[17];
} Hex;

static Hex to_hex(uint64_t fingerprint) {
    Hex hex;
    snprintf(hex.digits, sizeof hex.digits, "%016" PRIx64, fingerprint);
    return hex;
}

// Opening a pipe a second time would block.
static bool is_regular_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

// The embedded files count too, so that two builds of one version are told apart by their shaders.
static uint64_t hash_program(void) {
    static uint64_t hash;
    if (hash)
        return hash;
    hash = hash_string(0, VITRINE_VERSION);
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        hash = hash_bytes(hash, file->bytes, file->size);
    return hash;
}

static uint64_t hash_file(uint64_t hash, const char *path) {
    FILE *stream = is_regular_file(path) ? fopen(path, "rbe") : NULL;
    if (!stream)
        return hash;
    char chunk[1 << 16];
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, stream)) > 0;)
        hash = hash_bytes(hash, chunk, count);
    fclose(stream);
    return hash;
}

uint64_t fingerprint_preset(const Preset *preset) {
    char *json = preset_print(preset);
    uint64_t hash = hash_string(hash_program(), json);
    free(json);
    size_t count;
    const char *const *files = preset_files(preset, &count);
    for (size_t i = 0; i < count; i++)
        hash = hash_file(hash, files[i]);
    return hash;
}

bool fingerprint_encode(const Image *image, uint64_t fingerprint, Compression compression,
                        Text *png, Error *error) {
    Hex hex = to_hex(fingerprint);
    const PngNote notes[] = {{"Software", "vitrine " VITRINE_VERSION},
                             {FINGERPRINT_KEY, hex.digits}};
    PngOptions options = {
        .compression = compression, .notes = notes, .note_count = COUNT_OF(notes)};
    return png_encode(image, &options, png, error);
}

bool fingerprint_matches(const char *path, uint64_t fingerprint) {
    Text png = {0};
    Error ignored = {0};
    char *recorded = is_regular_file(path) && file_read(path, SIZE_MAX, &png, &ignored)
                         ? png_find_note(png.items, png.count, FINGERPRINT_KEY)
                         : NULL;
    bool matches = recorded && strcmp(recorded, to_hex(fingerprint).digits) == 0 &&
                   png_is_whole(png.items, png.count);
    free(recorded);
    text_free(&png);
    error_clear(&ignored);
    return matches;
}
