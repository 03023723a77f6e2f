#include "support/files.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "image/png_write.h"
#include "output/atomic_file.h"
#include "support/unit.h"

static char *root, *scratch;

static char *name_template(const char *extension) {
    const char *folder = scratch ? scratch : getenv("TMPDIR");
    return string_format("%s/vitrine-test-XXXXXX%s", folder ? folder : "/tmp", extension);
}

int scratch_setup(void **state) {
    root = getcwd(NULL, 0);
    scratch = name_template("");
    return !mkdtemp(scratch) || chdir(scratch);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    return remove(path);
}

int scratch_teardown(void **state) {
    int failed = chdir(root) || nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    free(scratch);
    free(root);
    scratch = root = NULL;
    return failed;
}

const char *scratch_folder(void) {
    return scratch;
}

const char *repository_root(void) {
    return root;
}

char *temporary_file(const char *extension) {
    char *path = name_template(extension);
    int file = mkstemps(path, (int)strlen(extension));
    assert_true(file >= 0);
    close(file);
    return path;
}

void temporary_remove(char *path) {
    unlink(path);
    free(path);
}

void write_bytes(const char *path, const void *bytes, size_t count) {
    Error error = {0};
    if (!atomic_file_save(path, bytes, count, &error))
        fail_msg("%s", text_string(&error.message));
}

void write_text(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

void write_png(const char *path, const Image *image) {
    Text png = {0};
    assert_true(png_encode(image, &(PngOptions){0}, &png, &(Error){0}));
    write_bytes(path, png.items, png.count);
    text_free(&png);
}

void write_picture(const char *path, int width, int height, int channels, const uint8_t *samples) {
    write_png(path, &(Image){width, height, channels, SAMPLE_U8, .pixels = (void *)samples});
}
