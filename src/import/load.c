#include "import/load.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/path.h"
#include "import/assimp/assimp.h"
#include "import/common/files.h"
#include "import/common/finish.h"
#include "import/common/sandbox.h"
#include "import/formats/formats.h"
#include "import/gltf/gltf.h"

enum { IMPORT_CPU_SECONDS = 10, IMPORT_MEMORY = 1 << 30 }; // each file that is read adds to these

static const struct {
    const char *extension;
    ModelFormat format;
} formats[] = {
    {".gltf", FORMAT_GLTF},   {".glb", FORMAT_GLTF}, {".vrm", FORMAT_GLTF}, {".obj", FORMAT_OBJ},
    {".stl", FORMAT_STL},     {".ply", FORMAT_PLY},  {".fbx", FORMAT_FBX},  {".3ds", FORMAT_3DS},
    {".dae", FORMAT_COLLADA}, {".3mf", FORMAT_3MF},  {".off", FORMAT_OFF},
};

// Formats that people will try, and how each becomes one that we read.
static const struct {
    const char *extensions, *name, *cure;
} foreign_formats[] = {
    {".step .stp", "STEP", "export it as glTF or STL from FreeCAD or your CAD program"},
    {".iges .igs", "IGES", "export it as glTF or STL from FreeCAD or your CAD program"},
    {".fcstd .brep .sldprt .sldasm .ipt .iam .f3d .x_t .catpart .3dm .skp .dwg .dxf",
     "a CAD program's own format", "export it from there as glTF, 3MF or STL"},
    {".scad", "OpenSCAD", "convert it with \"openscad -o model.stl\""},
    {".ifc", "IFC", "convert it to .glb with IfcConvert"},
    {".usd .usda .usdc .usdz", "USD", "import it in Blender, and export it as glTF"},
    {".abc", "Alembic", "import it in Blender, and export it as glTF"},
    {".blend", "Blender's own format", "in Blender, choose File > Export > glTF 2.0"},
    {".max .ma .mb .c4d .ztl", "a modeller's own format", "export it from there as glTF or FBX"},
    {".x3d .wrl .amf .lwo .md2 .md5mesh .x", "this format",
     "convert it with \"assimp export FILE model.glb\""},
    {".drc", "bare Draco", "convert it with \"draco_decoder -i FILE -o model.ply\""},
    {".las .laz .e57 .pcd .xyz .pts", "this format of point clouds",
     "convert it to PLY with CloudCompare"},
    {".vtk .vtp .vtu", "VTK", "save it as PLY from ParaView"},
};

static int find_foreign_format(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    size_t length = dot ? strlen(dot) : 0;
    for (int i = 0; dot && i < (int)COUNT_OF(foreign_formats); i++)
        for (const char *at = foreign_formats[i].extensions; at; at = strchr(at + 1, '.'))
            if (strcspn(at, " ") == length && strncasecmp(at, dot, length) == 0)
                return i;
    return MODEL_NONE;
}

static int find_format(const char *path) {
    for (int i = 0; i < (int)COUNT_OF(formats); i++)
        if (path_has_extension(path, formats[i].extension))
            return i;
    return MODEL_NONE;
}

bool model_has_extension(const char *path) {
    return find_format(path) != MODEL_NONE || find_foreign_format(path) != MODEL_NONE;
}

static bool read_format(Importer *importer, int index, Text file) {
    ModelFormat format = formats[index].format;
    if (!file.count)
        return IMPORT_FAIL(importer, "the file is empty, so it has no surfaces; export it again");
    if (format == FORMAT_GLTF)
        return gltf_import(importer, &file);
    if (format == FORMAT_3MF)
        return three_mf_import(importer, &file);
    if (format == FORMAT_OFF)
        return off_import(importer, &file);
    if (format == FORMAT_STL && stl_is_binary(&file))
        return binary_stl_import(importer, &file);
    return assimp_import(importer, format, formats[index].extension, file);
}

// The child exits when this is done, so the file's bytes are never freed.
static void import(void *context) {
    Importer *importer = context;
    const char *path = importer->request->path;
    Text file = {0};
    if (model_read_file(importer->model, path, &file, importer->error) &&
        read_format(importer, find_format(path), file))
        importer_finish(importer);
}

static void carry_texts(Pipe *end, Texts *texts) {
    PIPE_ARRAY(end, *texts);
    ARRAY_EACH (Text, text, *texts)
        PIPE_ARRAY(end, *text);
}

static void carry_surface(Pipe *end, ModelSurface *surface) {
    PIPE_ARRAY(end, surface->mesh.vertices);
    PIPE_ARRAY(end, surface->mesh.triangles);
    PIPE_ARRAY(end, surface->mesh.extra_uvs);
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
    PIPE_VALUE(end, model->counts);
    PIPE_VALUE(end, model->chosen_camera);
    PIPE_ARRAY(end, model->cameras);
    PIPE_ARRAY(end, model->lights);
    PIPE_ARRAY(end, model->durations);
    PIPE_ARRAY(end, model->omissions);
    ARRAY_EACH (ModelOmission, omission, model->omissions)
        PIPE_ARRAY(end, omission->message);
    PIPE_ARRAY(end, model->materials);
    ARRAY_EACH (ModelMaterial, material, model->materials)
        PIPE_ARRAY(end, material->name);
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
    carry_texts(end, &model->animations);
    carry_texts(end, &model->variants);
    carry_texts(end, &model->scenes);
    carry_texts(end, &model->camera_names);
    carry_texts(end, &model->extensions);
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
    int foreign = find_foreign_format(request->path);
    if (foreign != MODEL_NONE)
        return FAIL(error, STATUS_BAD_INPUT, "%s: vitrine does not read %s; %s", request->path,
                    foreign_formats[foreign].name, foreign_formats[foreign].cure);
    if (find_format(request->path) == MODEL_NONE)
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s: this kind of model is unknown; use .gltf, .glb, .obj, .stl, .ply, .fbx, "
                    ".3ds, .dae, .3mf or .off",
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
