// Runs Assimp on files in memory. It opens nothing itself, so we know every file that is read.
#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/version.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "import/assimp/assimp.h"

typedef struct {
    struct aiFile file;
    const char *bytes;
    size_t size, at;
} Stream;

static size_t stream_read(struct aiFile *file, char *bytes, size_t size, size_t count) {
    Stream *stream = (Stream *)file;
    size_t left = size ? (stream->size - stream->at) / size : 0;
    count = count < left ? count : left;
    if (count)
        memcpy(bytes, stream->bytes + stream->at, count * size);
    stream->at += count * size;
    return count;
}

static size_t stream_tell(struct aiFile *file) {
    return ((Stream *)file)->at;
}

static size_t stream_size(struct aiFile *file) {
    return ((Stream *)file)->size;
}

static enum aiReturn stream_seek(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    Stream *stream = (Stream *)file;
    size_t at = offset + (origin == aiOrigin_CUR   ? stream->at
                          : origin == aiOrigin_END ? stream->size
                                                   : 0);
    if (at > stream->size)
        return aiReturn_FAILURE;
    stream->at = at;
    return aiReturn_SUCCESS;
}

static struct aiFile *stream_open(struct aiFileIO *io, const char *name, const char *mode) {
    (void)mode;
    ARRAY_EACH (const ServedFile, served, ((Assimp *)io->UserData)->served) {
        if (strcmp(served->name, path_name(name)) != 0)
            continue;
        Stream *stream = mem_alloc(1, sizeof *stream);
        *stream = (Stream){.file = {.ReadProc = stream_read,
                                    .TellProc = stream_tell,
                                    .FileSizeProc = stream_size,
                                    .SeekProc = stream_seek},
                           .bytes = served->bytes.items,
                           .size = served->bytes.count};
        return &stream->file;
    }
    return NULL;
}

static void stream_close(struct aiFileIO *io, struct aiFile *file) {
    (void)io;
    free(file);
}

// Assimp's reason may quote the damaged file, and names it as we served it.
static void report_failure(Assimp *assimp) {
    const char *reason = aiGetErrorString();
    if (strstr(reason, "bad_alloc")) {
        importer_fault(assimp->importer,
                       "the importer ran out of memory, so the file is probably damaged; "
                       "export it again");
        return;
    }
    const char *served = assimp->served.items[0].name;
    Text clean = {0};
    while (*reason && clean.count < 200) {
        bool named = string_starts_with(reason, served);
        if (named)
            text_append(&clean, path_name(assimp->importer->request->path));
        else
            text_printf(&clean, "%c", *reason >= ' ' && *reason <= '~' ? *reason : ' ');
        reason += named ? strlen(served) : 1;
    }
    while (clean.count && strchr(" .", clean.items[clean.count - 1]))
        clean.items[--clean.count] = '\0';
    importer_fault(assimp->importer, "no surfaces can be read from the file (%s); export it again",
                   text_string(&clean));
    text_free(&clean);
}

// Assimp 5.4.3 added a field to its rotation keys and kept its soname, so the loader accepts a
// library whose arrays we would misread.
static bool check_library(Importer *importer) {
    unsigned major = aiGetVersionMajor(), minor = aiGetVersionMinor(), patch = aiGetVersionPatch();
    bool has_field = major * 10000 + minor * 100 + patch >= 50403;
    bool expects_field = sizeof(struct aiQuatKey) > sizeof(double) + sizeof(struct aiQuaternion);
    return has_field == expects_field ||
           FAIL(importer->error, STATUS_ENVIRONMENT,
                "%s: this system has Assimp %u.%u.%u, and vitrine was built for %s version; build "
                "it again here",
                importer->request->path, major, minor, patch, has_field ? "an older" : "a newer");
}

// Assimp 5.2 fails on a Collada file with a morph controller. Returns whether there was one to
// blank.
static bool blank_morphs(Importer *importer, Text *collada) {
    static const char closing[] = "</controller>";
    bool found = false;
    for (char *start = collada->items, *end;
         (start = strstr(start, "<controller")) && (end = strstr(start, closing)); start = end) {
        if (!memmem(start, (size_t)(end - start), "<morph", strlen("<morph")))
            continue;
        memset(start, ' ', (size_t)(end - start) + strlen(closing));
        found = true;
    }
    if (found)
        importer_omit(importer, OMITTED_GEOMETRY,
                      "its morph targets are not applied; export it as glTF to see them");
    return found;
}

// None of Assimp's steps runs: it fills the notches of concave faces, and the other steps take
// several times as long as ours.
static bool parse(Assimp *assimp) {
    struct aiFileIO io = {stream_open, stream_close, (aiUserData)assimp};
    struct aiPropertyStore *options = aiCreatePropertyStore();
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    ServedFile *file = &assimp->served.items[0];
    assimp->scene = aiImportFileExWithProperties(file->name, 0, &io, options);
    if (!assimp->scene && assimp->format == FORMAT_COLLADA &&
        blank_morphs(assimp->importer, &file->bytes))
        assimp->scene = aiImportFileExWithProperties(file->name, 0, &io, options);
    aiReleasePropertyStore(options);
    text_free(&file->bytes);
    if (assimp->scene && assimp->scene->mRootNode)
        return true;
    report_failure(assimp);
    return false;
}

bool assimp_import(Importer *importer, ModelFormat format, const char *extension, Text file) {
    Assimp assimp = {.importer = importer, .format = format};
    // Assimp chooses its reader by the name.
    ARRAY_PUSH(assimp.served, (ServedFile){string_format("model%s", extension), file});
    if (!check_library(importer) || !assimp_sanitize(&assimp) || !parse(&assimp))
        return false;
    assimp_add_nodes(&assimp);
    assimp_add_materials(&assimp);
    return assimp_add_surfaces(&assimp) && assimp_add_tracks(&assimp);
}
