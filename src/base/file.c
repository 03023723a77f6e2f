#include "base/file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/decode.h"
#include "base/embedded.h"
#include "base/path.h"

static const EmbeddedFile *find_builtin(const char *path) {
    if (!string_starts_with(path, BUILTIN_PREFIX))
        return NULL;
    return embedded_find(path + strlen(BUILTIN_PREFIX));
}

bool file_exists(const char *path) {
    struct stat status;
    return find_builtin(path) || stat(path, &status) == 0;
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool read_stream(FILE *stream, const char *path, size_t limit, Text *bytes, Error *error) {
    struct stat status;
    bool too_large = fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode) &&
                     (size_t)status.st_size > limit;
    char chunk[1 << 16];
    for (size_t count; !too_large && (count = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        text_append_bytes(bytes, chunk, count);
        too_large = bytes->count > limit;
    }
    if (too_large)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: the file is larger than the limit of %zu MiB; use a smaller one", path,
                    limit >> 20);
    if (ferror(stream))
        return FAIL(error, STATUS_BAD_INPUT, "%s: cannot read the file: %s; check the path", path,
                    strerror(errno));
    text_append(bytes, "");
    if (string_starts_with(bytes->items, "version https://git-lfs.github.com/"))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: this is a Git LFS pointer, not the file itself; run \"git lfs pull\"",
                    path);
    return true;
}

bool file_read(const char *path, size_t limit, Text *bytes, Error *error) {
    const EmbeddedFile *builtin = find_builtin(path);
    if (builtin) {
        text_append_bytes(bytes, builtin->bytes, builtin->size);
        return true;
    }
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rbe");
    if (!stream)
        return FAIL(error, STATUS_BAD_INPUT, "%s: cannot open the file: %s; check the path", path,
                    strerror(errno));
    bool ok = read_stream(stream, path, limit, bytes, error);
    if (stream != stdin)
        fclose(stream);
    if (!ok)
        text_free(bytes);
    return ok;
}

bool file_read_text(const char *path, size_t limit, Text *text, Error *error) {
    Text bytes = {0};
    bool ok = file_read(path, limit, &bytes, error) &&
              decode_text(path, bytes.items, bytes.count, text, error);
    text_free(&bytes);
    return ok;
}
