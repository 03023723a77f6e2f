#include "import/load.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "import/assimp/files.h"
#include "import/assimp/importer.h"
#include "import/assimp/sandbox.h"
#include "import/gltf/gltf.h"

enum { IMPORT_CPU_SECONDS = 10, IMPORT_MEMORY = 1 << 30 }; // each file that is read adds to these

static const struct {
    const char *extension;
    ModelFormat format;
    const char *served_as; // Assimp chooses its reader by the name
} formats[] = {
    {".gltf", FORMAT_GLTF, "model.gltf"}, {".glb", FORMAT_GLTF, "model.gltf"},
    {".obj", FORMAT_OBJ, "model.obj"},    {".stl", FORMAT_STL, "model.stl"},
    {".ply", FORMAT_PLY, "model.ply"},    {".fbx", FORMAT_FBX, "model.fbx"},
    {".3ds", FORMAT_3DS, "model.3ds"},    {".dae", FORMAT_COLLADA, "model.dae"},
};

static int find_format(const char *path) {
    for (int i = 0; i < (int)COUNT_OF(formats); i++)
        if (path_has_extension(path, formats[i].extension))
            return i;
    return MODEL_NONE;
}

bool model_has_extension(const char *path) {
    return find_format(path) != MODEL_NONE;
}

static bool import_with_assimp(Importer *importer) {
    if (!importer_sanitize(importer) || !importer_parse(importer))
        return false;
    importer_add_nodes(importer);
    importer_add_materials(importer);
    return importer_add_surfaces(importer) && importer_add_tracks(importer);
}

// The child exits when this is done, so the importer's own memory is never freed.
static void import(void *context) {
    Importer *importer = context;
    const char *path = importer->request->path;
    int format = find_format(path);
    importer->format = formats[format].format;
    ServedFile file = {.name = mem_strdup(formats[format].served_as)};
    bool read = model_read_file(importer->model, path, &file.bytes, importer->error);
    ARRAY_PUSH(importer->served, file);
    if (read && !file.bytes.count)
        importer_fault(importer, "the file is empty, so it has no surfaces; export it again");
    else if (read && importer->format == FORMAT_GLTF)
        gltf_import(importer);
    else if (read)
        import_with_assimp(importer);
}

static void carry_texts(Pipe *end, Texts *texts) {
    PIPE_ARRAY(end, *texts);
    ARRAY_EACH (Text, text, *texts)
        PIPE_ARRAY(end, *text);
}

static void carry_surface(Pipe *end, ModelSurface *surface) {
    PIPE_ARRAY(end, surface->mesh.vertices);
    PIPE_ARRAY(end, surface->mesh.triangles);
    PIPE_ARRAY(end, surface->joints);
    PIPE_ARRAY(end, surface->influences);
    PIPE_ARRAY(end, surface->offsets);
    PIPE_ARRAY(end, surface->weights);
}

static void carry(Pipe *end, void *context) {
    Importer *importer = context;
    Model *model = importer->model;
    PIPE_VALUE(end, importer->error->status);
    PIPE_ARRAY(end, importer->error->message);
    if (importer->error->status != STATUS_OK)
        return;
    PIPE_VALUE(end, model->duration);
    PIPE_ARRAY(end, model->nodes);
    PIPE_ARRAY(end, model->instances);
    PIPE_ARRAY(end, model->materials);
    PIPE_ARRAY(end, model->surfaces);
    ARRAY_EACH (ModelSurface, surface, model->surfaces)
        carry_surface(end, surface);
    PIPE_ARRAY(end, model->images);
    ARRAY_EACH (ModelImage, image, model->images) {
        PIPE_ARRAY(end, image->name);
        PIPE_ARRAY(end, image->path);
        PIPE_ARRAY(end, image->bytes);
    }
    PIPE_ARRAY(end, model->tracks);
    ARRAY_EACH (ModelTrack, track, model->tracks) {
        PIPE_ARRAY(end, track->times);
        PIPE_ARRAY(end, track->values);
    }
    carry_texts(end, &model->files);
    carry_texts(end, &model->missing);
}

static bool report(const char *path, SandboxResult result, const Error *fault, Error *error) {
    if (result == SANDBOX_NOT_STARTED)
        return FAIL(error, STATUS_ENVIRONMENT,
                    "%s: cannot start a process to import it: %s; close other programs", path,
                    strerror(errno));
    if (result != SANDBOX_DONE)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: the importer %s, so the file is probably damaged; export it again", path,
                    result == SANDBOX_TOO_SLOW    ? "ran out of time"
                    : result == SANDBOX_TOO_LARGE ? "ran out of memory"
                                                  : "crashed");
    return fault->status == STATUS_OK ||
           FAIL(error, fault->status, "%s", text_string(&fault->message));
}

bool model_import(const ModelRequest *request, Model *model, Error *error) {
    if (!model_has_extension(request->path))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: this kind of model is unknown; use .gltf, .glb, .obj, .stl, .ply, .fbx, "
                    ".3ds or .dae",
                    request->path);
    Error fault = {0};
    Importer importer = {.request = request, .model = model, .error = &fault};
    SandboxResult result = sandbox_run(&(SandboxJob){.work = import,
                                                     .carry = carry,
                                                     .context = &importer,
                                                     .cpu_seconds = IMPORT_CPU_SECONDS,
                                                     .memory = IMPORT_MEMORY});
    if (result == SANDBOX_DONE && fault.status == STATUS_OK && !model_is_sound(model))
        result = SANDBOX_CRASHED;
    bool ok = report(request->path, result, &fault, error);
    error_clear(&fault);
    if (!ok)
        model_free(model);
    return ok;
}
