#include "user_shaders/passes.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "user_shaders/files.h"
#include "user_shaders/uniforms.h"

const char *const pass_names[PASS_COUNT] = {"Buffer A", "Buffer B", "Buffer C", "Buffer D",
                                            "Image"};
const char *const pass_keys[PASS_COUNT] = {"a", "b", "c", "d", "image"};

bool shader_pass_load(ShaderPasses *shader, int pass, UserText common, UserText text,
                      Reader *reader) {
    CodeRequest request = {common, text, .defines = &shader->defines};
    return shader_code_load(&shader->passes[pass].code, &request, reader);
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
        UserText text = pass_in_folder(shader, pass_names[pass]);
        ok = !text.name || shader_pass_load(shader, pass, common, text, reader);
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

static bool load_file(ShaderPasses *shader, Reader *reader) {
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

void shader_passes_finish(ShaderPasses *shader, bool is_effect, Reader *reader) {
    shader->settings = shader_settings(reader);
    shader->arena = reader_arena(reader);
    shader->reading = reader_reading(reader);
    for (int pass = 0; pass < PASS_COUNT; pass++)
        for (int i = 0; i < CHANNEL_COUNT; i++)
            shader->passes[pass].exported[i].channel = channel_unbound();
    if (!(file_is_folder(shader->file)                ? load_folder(shader, reader)
          : path_has_extension(shader->file, ".json") ? shader_export_load(shader, reader)
                                                      : load_file(shader, reader)))
        return;

    const ShaderCode *codes[PASS_COUNT];
    size_t count = 0;
    for (int pass = 0; pass < PASS_COUNT; pass++)
        if (shader->passes[pass].code.body) {
            codes[count++] = &shader->passes[pass].code;
            shader->moves |= shader->passes[pass].code.moves;
        }
    shader_check_uniforms(codes, count, &shader->uniforms, reader);
    shader_passes_wire(shader, is_effect, reader);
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
}
