#include "job/fingerprint.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/embedded.h"
#include "base/hash.h"
#include "base/version.h"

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
