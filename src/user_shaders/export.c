// Shadertoy's JSON: what the site exports, and what its API answers.
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "params/json.h"
#include "params/syntax.h"
#include "user_shaders/passes.h"

enum { MAX_EXPORT_SIZE = 16 << 20 };

typedef struct {
    ShaderPasses *shader;
    Reader *reader;
    const cJSON *passes[PASS_COUNT], *common;
} Export;

// The site and the API give some fields different names.
static const char *string_at(const cJSON *object, const char *key, const char *other_key) {
    const char *string = json_get_string(object, key);
    if (!string && other_key)
        string = json_get_string(object, other_key);
    return string ? string : "";
}

static bool has_string(const cJSON *object, const char *key, const char *value) {
    return !strcmp(string_at(object, key, NULL), value);
}

static bool is_true(const cJSON *object, const char *key) {
    return cJSON_IsTrue(json_get(object, key)) || has_string(object, key, "true");
}

// The site has one id for each buffer, whatever the shader.
static int buffer_with_id(const cJSON *id) {
    static const char *const ids[BUFFER_COUNT] = {"4dXGR8", "XsXGR8", "4sXGR8", "XdfGR8"};
    for (int buffer = 0; buffer < BUFFER_COUNT; buffer++)
        if (cJSON_IsString(id) ? !strcmp(id->valuestring, ids[buffer])
                               : cJSON_IsNumber(id) && id->valuedouble == 257 + buffer)
            return buffer;
    return -1;
}

static const cJSON *output_id(const cJSON *pass) {
    return json_get(cJSON_GetArrayItem(json_get(pass, "outputs"), 0), "id");
}

static int buffer_of_pass(const Export *export, const cJSON *pass) {
    const char *name = string_at(pass, "name", NULL), *letter = strrchr(name, ' ');
    if (letter && letter[1] >= 'A' && letter[1] < 'A' + BUFFER_COUNT && !letter[2])
        return letter[1] - 'A';
    int buffer = buffer_with_id(output_id(pass));
    for (int unused = 0; buffer < 0 && unused < BUFFER_COUNT; unused++)
        if (!export->passes[unused])
            buffer = unused;
    return buffer;
}

static int buffer_of_input(const Export *export, const cJSON *input) {
    for (int buffer = 0; buffer < BUFFER_COUNT; buffer++)
        if (cJSON_Compare(output_id(export->passes[buffer]), json_get(input, "id"), true))
            return buffer;
    int buffer = buffer_with_id(json_get(input, "id"));
    return buffer >= 0 && export->passes[buffer] ? buffer : SOURCE_TEXTURE;
}

// Nothing is fetched: "/media/a/x.jpg" is media/a/x.jpg or x.jpg, beside the export.
static const char *find_media(const Export *export, const char *address) {
    const char *names[] = {address + strspn(address, "/"), path_name(address)};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *path =
            arena_adopt(export->shader->arena, path_beside(export->shader->file, names[i]));
        if (*names[i] && file_exists(path) && !file_is_folder(path))
            return path;
    }
    return NULL;
}

static void load_picture(const Export *export, const char *path, Channel *channel) {
    ShaderPasses *shader = export->shader;
    Image *image = arena_alloc(shader->arena, 1, sizeof *image);
    Error error = {0};
    ARRAY_PUSH(shader->images, image);
    reader_depends_on(export->reader, path);
    if (image_load(path, image, &error))
        channel->texture = texture_from_image(shader->arena, image, path);
    reader_report(export->reader, &error);
}

static void read_sampler(const cJSON *sampler, Channel *channel) {
    channel->filter = has_string(sampler, "filter", "nearest")  ? FILTER_NEAREST
                      : has_string(sampler, "filter", "linear") ? FILTER_LINEAR
                      : has_string(sampler, "filter", "mipmap") ? FILTER_TRILINEAR
                                                                : -1;
    channel->wrap = has_string(sampler, "wrap", "clamp")    ? WRAP_CLAMP
                    : has_string(sampler, "wrap", "repeat") ? WRAP_REPEAT
                                                            : -1;
    channel->flip = !json_get(sampler, "vflip") || is_true(sampler, "vflip");
    channel->srgb = is_true(sampler, "srgb");
}

static void read_input(const Export *export, const cJSON *node, PassInput *input) {
    const char *type = string_at(node, "type", "ctype"),
               *address = string_at(node, "filepath", "src");
    const char *path = find_media(export, address);
    Channel *channel = &input->channel;
    read_sampler(json_get(node, "sampler"), channel);
    channel->cube = !strcmp(type, "cubemap");
    input->is_volume = !strcmp(type, "volume");
    input->quiet = !strcmp(type, "keyboard"); // no key is down
    input->wanted = arena_adopt(export->shader->arena, string_format("%s %s", type, address));
    if (!strcmp(type, "buffer"))
        channel->source = buffer_of_input(export, node);
    else if (path && channel->cube)
        channel_load_numbered_faces(channel, path, export->reader);
    else if (path && !strcmp(type, "texture"))
        load_picture(export, path, channel);
}

static bool sort_passes(Export *export, const cJSON *list) {
    const cJSON *pass;
    cJSON_ArrayForEach (pass, list) {
        int slot = has_string(pass, "type", "image")    ? PASS_IMAGE
                   : has_string(pass, "type", "buffer") ? buffer_of_pass(export, pass)
                                                        : -1;
        if (has_string(pass, "type", "common")) {
            export->common = pass;
        } else if (slot >= 0 && !export->passes[slot]) {
            export->passes[slot] = pass;
        } else if (!has_string(pass, "type", "sound")) {
            reader_fault(export->reader, "file",
                         "the pass \"%.40s\" of type \"%.40s\" cannot be drawn; a shader may have "
                         "one Image, one Common and the Buffers A to D",
                         string_at(pass, "name", NULL), string_at(pass, "type", NULL));
            return false;
        }
    }
    if (!export->passes[PASS_IMAGE])
        reader_fault(export->reader, "file",
                     "it has no Image pass; export the shader from Shadertoy again");
    return export->passes[PASS_IMAGE];
}

// Its lines are reported as those of "toy.json (Buffer A)".
static UserText pass_text(const Export *export, const cJSON *pass, const char *name) {
    Arena *arena = export->shader->arena;
    if (!pass)
        return (UserText){0};
    Text code = {0};
    for (const char *c = string_at(pass, "code", NULL); *c; c++)
        if (string_starts_with(c, "\xEF\xBB\xBF")) // a byte-order mark
            c += 2;
        else if (*c != '\r' || c[1] != '\n')
            text_append_bytes(&code, *c == '\r' ? "\n" : c, 1);
    return (UserText){arena_adopt(arena, string_format("%s (%s)", export->shader->file, name)),
                      arena_adopt(arena, text_take(&code))};
}

static bool load_passes(const Export *export) {
    UserText common = pass_text(export, export->common, "Common");
    for (int pass = 0; pass < PASS_COUNT; pass++) {
        if (!export->passes[pass])
            continue;
        UserText text = pass_text(export, export->passes[pass], pass_names[pass]);
        if (!shader_pass_load(export->shader, pass, common, text, export->reader))
            return false;
        const cJSON *node, *inputs = json_get(export->passes[pass], "inputs");
        cJSON_ArrayForEach (node, inputs) {
            double number = cJSON_GetNumberValue(json_get(node, "channel"));
            PassInput *exported = export->shader->passes[pass].exported;
            if (number >= 0 && number < CHANNEL_COUNT && !exported[(int)number].wanted)
                read_input(export, node, &exported[(int)number]);
        }
    }
    return true;
}

// The API wraps the shader in "Shader", and the export of an account lists it in "shaders".
static bool load_root(Export *export, const cJSON *root) {
    const cJSON *wrapped = json_get(root, json_get(root, "Shader") ? "Shader" : "shaders");
    root = wrapped ? wrapped : root;
    if (cJSON_IsArray(root) && json_count(root) > 1) {
        reader_fault(export->reader, "file",
                     "it holds %zu shaders; export each to a file of its own", json_count(root));
        return false;
    }
    return sort_passes(export, json_get(cJSON_IsArray(root) ? root->child : root, "renderpass")) &&
           load_passes(export);
}

bool shader_export_load(ShaderPasses *shader, Reader *reader) {
    Text text = {0};
    Error error = {0};
    SyntaxFault fault = {0};
    cJSON *root = NULL;
    if (file_read_text(shader->file, MAX_EXPORT_SIZE, &text, &error)) {
        char *json = arena_adopt(shader->arena, text_take(&text));
        if (!syntax_clean(json, &fault) || !(root = cJSON_Parse(json)))
            error_add(&error, STATUS_BAD_INPUT, "%s:%d:%d: %s", shader->file, fault.line,
                      fault.column, fault.message ? fault.message : "this is not JSON");
    }
    reader_report(reader, &error);
    bool ok = root && load_root(&(Export){.shader = shader, .reader = reader}, root);
    cJSON_Delete(root);
    return ok;
}
