#include "user_shaders/passes.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "user_shaders/files.h"
#include "user_shaders/formula.h"
#include "user_shaders/uniforms.h"

enum { MAX_BUFFER_SIDE = 8192 };

const char *const pass_names[PASS_COUNT] = {"Buffer A", "Buffer B", "Buffer C",
                                            "Buffer D", "Cube A",   [PASS_IMAGE] = "Image"};
const char *const pass_keys[PASS_COUNT] = {"a", "b", "c", "d", "cube", [PASS_IMAGE] = "image"};

bool shader_pass_load(ShaderPasses *shader, int pass, UserText common, UserText text,
                      Reader *reader) {
    shader->passes[pass].is_cube = pass == PASS_CUBE;
    CodeRequest request = {common, text, .defines = &shader->defines,
                           .host = pass == PASS_CUBE ? &cube_host : NULL};
    return shader_code_load(&shader->passes[pass].code, &request, reader);
}

const Block *shader_load_picture(ShaderPasses *shader, const char *path, Reader *reader) {
    Image *image = arena_alloc(shader->arena, 1, sizeof *image);
    Error error = {0};
    ARRAY_PUSH(shader->images, image);
    reader_depends_on(reader, path);
    bool ok = image_load(path, image, &error);
    reader_report(reader, &error);
    return ok ? texture_from_image(shader->arena, image, arena_strdup(shader->arena, path)) : NULL;
}

int shader_pass_side(const ShaderPasses *shader, const ShaderPass *pass, int axis,
                     const int size[2]) {
    if (!pass->size[axis])
        return size[axis];
    Uniform sides[] = {{"WIDTH", {(float)size[0]}, 1}, {"HEIGHT", {(float)size[1]}, 1}};
    const UniformList scopes[] = {{sides, COUNT_OF(sides)},
                                  shader->uniforms,
                                  {shader->defaults.items, shader->defaults.count}};
    double side = formula_value(pass->size[axis], scopes, COUNT_OF(scopes));
    return isnan(side) ? 0 : (int)fmin(fmax(side, 1), MAX_BUFFER_SIDE);
}

static UserText pass_in_folder(ShaderPasses *shader, const char *name) {
    return (UserText){arena_adopt(shader->arena, shader_pass_file(shader->file, name)), NULL};
}

static bool load_folder(ShaderPasses *shader, Reader *reader) {
    if (!pass_in_folder(shader, "Image").name) {
        reader_fault(reader, "file", "the folder has no Image.glsl; add one, or name a file");
        return false;
    }
    UserText common = pass_in_folder(shader, "Common");
    bool ok = true;
    for (int pass = 0; ok && pass < PASS_COUNT; pass++) {
        UserText text = pass_names[pass] ? pass_in_folder(shader, pass_names[pass]) : (UserText){0};
        bool drawn = text.name && (pass != PASS_CUBE || shader_may_depart(reader));
        ok = !drawn || shader_pass_load(shader, pass, common, text, reader);
    }
    return ok;
}

// glslViewer draws u_buffer0 by the same file with BUFFER_0 defined, and u_doubleBuffer0 likewise.
static char *buffer_define(const char *sampler) {
    int single = number_after("u_buffer", sampler), twin = number_after("u_doubleBuffer", sampler);
    if (single >= 0)
        return string_format("BUFFER_%d", single);
    return twin >= 0 ? string_format("DOUBLE_BUFFER_%d", twin) : NULL;
}

static void warn_of_other_passes(const char *file) {
    char *folder = path_folder(file);
    char *common = shader_pass_file(folder, "Common"),
         *buffer = shader_pass_file(folder, "Buffer A");
    if ((common || buffer) && shader_is_pass(file, "Image"))
        warning("%s: it is drawn without the other passes beside it; name their folder, %s", file,
                folder);
    free(buffer);
    free(common);
    free(folder);
}

static bool load_hosted(ShaderPasses *shader, const char *glsl, Reader *reader) {
    reader_depends_on(reader, shader->file);
    if (shader->host == &isf_host)
        return shader_isf_load(shader, glsl, reader);
    memcpy(shader->numbered, shader->host->channels, sizeof shader->host->channels);
    Text text = {0}, macros = {0};
    if (shader->host == &transition_host) {
        host_apply_defaults(glsl, &text);
    } else {
        text_append(&text, glsl);
        host_define_effect(glsl, &macros);
    }
    CodeRequest request = {.text = {shader->file, text_string(&text)},
                           .defines = &shader->defines,
                           .host = shader->host,
                           .declarations = macros.items};
    bool ok = shader_code_load(&shader->passes[PASS_IMAGE].code, &request, reader);
    text_free(&macros);
    text_free(&text);
    return ok;
}

static bool load_plain(ShaderPasses *shader, Reader *reader) {
    warn_of_other_passes(shader->file);
    UserText text = {shader->file, NULL};
    bool ok = shader_pass_load(shader, PASS_IMAGE, (UserText){0}, text, reader);
    int count = 0;
    ARRAY_EACH (const ShaderUniform, uniform, shader->passes[PASS_IMAGE].code.uniforms) {
        const char *define = arena_adopt(shader->arena, buffer_define(uniform->name));
        if (!ok || !define)
            continue;
        if (count == BUFFER_COUNT) {
            reader_fault(reader, "file", "it has more than %d buffers; use fewer", BUFFER_COUNT);
            return false;
        }
        ShaderPass *pass = &shader->passes[count++];
        pass->sampler = uniform->name;
        CodeRequest request = {.text = text, .defines = &shader->defines, .pass_define = define};
        ok = shader_code_load(&pass->code, &request, reader);
    }
    return ok;
}

static bool load_file(ShaderPasses *shader, Reader *reader) {
    char *glsl = shader_read_quietly(shader->file);
    const Host *host = host_of(glsl);
    shader->host = host && shader_may_depart(reader) ? host : NULL;
    bool ok = shader->host ? load_hosted(shader, glsl, reader) : load_plain(shader, reader);
    free(glsl);
    return ok;
}

void shader_passes_start(ShaderPasses *shader, Reader *reader) {
    shader->settings = shader_settings(reader);
    shader->arena = reader_arena(reader);
    shader->picture_size = shader_picture_size(reader);
    shader->reading = reader_reading(reader);
    for (int pass = 0; pass < PASS_COUNT; pass++)
        for (int i = 0; i < CHANNEL_COUNT; i++)
            shader->passes[pass].exported[i].channel = channel_unbound();
}

void shader_passes_finish(ShaderPasses *shader, bool is_effect, Reader *reader) {
    shader_passes_start(shader, reader);
    shader->is_folder = file_is_folder(shader->file);
    bool is_export = !shader->is_folder && path_has_extension(shader->file, ".json");
    if (!is_export)
        reader_no_effect(reader, "id", "the file is no export of Shadertoy's; remove this key");
    if (shader->is_folder ? load_folder(shader, reader)
        : is_export       ? shader_export_load(shader, reader)
                          : load_file(shader, reader))
        shader_passes_connect(shader, is_effect, reader);
}

void shader_passes_connect(ShaderPasses *shader, bool is_effect, Reader *reader) {
    const ShaderCode *codes[PASS_COUNT];
    size_t count = 0;
    for (int pass = 0; pass < PASS_COUNT; pass++)
        if (shader->passes[pass].code.body) {
            codes[count++] = &shader->passes[pass].code;
            shader->moves |= shader->passes[pass].code.moves || shader->passes[pass].vertex.moves;
        }
    shader_check_uniforms(codes, count, &shader->uniforms, reader);
    shader_passes_wire(shader, is_effect, reader);
    // A pixel that a buffer discards keeps its value from the frame before.
    for (int pass = 0; pass < PASS_IMAGE && !is_effect; pass++)
        shader->feedback |= shader->passes[pass].code.discards && !shader->passes[pass].transient &&
                            shader_may_depart(reader);
    shader->moves |= shader->feedback;
    if (is_effect && shader->feedback)
        reader_fault(reader, "channels",
                     "an effect cannot read a buffer from the frame before; use the shader as a "
                     "texture, and make that a channel of the effect");
}

void shader_passes_release(ShaderPasses *shader) {
    for (int pass = 0; pass < PASS_COUNT; pass++) {
        free(shader->passes[pass].inputs.items);
        for (int i = 0; i < CHANNEL_COUNT; i++)
            cube_free(shader->passes[pass].exported[i].channel.face_images);
    }
    ARRAY_EACH (Image *, image, shader->images)
        image_free(*image);
    free(shader->images.items);
    free(shader->defaults.items);
    ARRAY_EACH (ImportedPicture, picture, shader->imported)
        cube_free(picture->faces);
    free(shader->imported.items);
}
