// Shadertoy's JSON: what the site exports, and what its API answers.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "glsl/token.h"
#include "params/json.h"
#include "params/syntax.h"
#include "user_shaders/files.h"
#include "user_shaders/passes.h"

enum { MAX_EXPORT_SIZE = 16 << 20, MAX_ID_LENGTH = 32, MAX_LISTED = 80 };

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

static int source_of_input(const Export *export, const cJSON *input) {
    for (int buffer = 0; buffer < BUFFER_COUNT; buffer++)
        if (cJSON_Compare(output_id(export->passes[buffer]), json_get(input, "id"), true))
            return SOURCE_BUFFER_A + buffer;
    int buffer = buffer_with_id(json_get(input, "id"));
    return buffer >= 0 && export->passes[buffer] ? SOURCE_BUFFER_A + buffer : SOURCE_TEXTURE;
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
    bool is_sound = token_among(token_first(type), "music musicstream mic");
    const Stock *stock = stock_find(address);
    if (!strcmp(type, "buffer"))
        channel->source = source_of_input(export, node);
    else if (channel->cube && strstr(address, "/previz/"))
        channel->source = export->passes[PASS_CUBE] ? SOURCE_BUFFER_A + PASS_CUBE : SOURCE_TEXTURE;
    else if (path && channel->cube)
        channel_load_numbered_faces(channel, path, export->reader);
    else if (path && !strcmp(type, "texture"))
        channel->texture = shader_load_picture(export->shader, path, export->reader);
    else if (stock && !input->quiet && shader_may_depart(export->reader))
        channel->stock = stock;
    else if (is_sound && shader_may_stand_in(export->reader))
        channel->stock = &stock_sound;
    // The site shows a buffer that no pass draws as black.
    input->quiet |= strstr(address, "/previz/") && shader_may_stand_in(export->reader);
}

static bool sort_passes(Export *export, const cJSON *list) {
    const cJSON *pass;
    cJSON_ArrayForEach (pass, list) {
        int slot = has_string(pass, "type", "image")     ? PASS_IMAGE
                   : has_string(pass, "type", "buffer")  ? buffer_of_pass(export, pass)
                   : has_string(pass, "type", "cubemap") ? PASS_CUBE
                                                         : -1;
        if (has_string(pass, "type", "common")) {
            export->common = pass;
        } else if (slot >= 0 && !export->passes[slot]) {
            export->passes[slot] = pass;
        } else if (!has_string(pass, "type", "sound")) {
            reader_fault(export->reader, "file",
                         "the pass \"%.40s\" of type \"%.40s\" cannot be drawn; a shader may have "
                         "one Image, one Common, the Buffers A to D and Cube A",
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

// The API wraps a shader in "Shader", and the export of an account lists them in "shaders".
static const cJSON *unwrap(const cJSON *node) {
    const cJSON *wrapped = json_get(node, json_get(node, "Shader") ? "Shader" : "shaders");
    return wrapped ? wrapped : node;
}

// Its id on the site, or else its place in the list. It is safe in a file's name.
static char *id_of(const cJSON *list, const cJSON *shader) {
    const char *id = string_at(json_get(unwrap(shader), "info"), "id", NULL);
    bool plain = *id && strlen(id) <= MAX_ID_LENGTH;
    for (const char *c = id; *c; c++)
        plain &= isalnum((unsigned char)*c) != 0;
    int place = 1;
    for (const cJSON *earlier = list->child; earlier != shader; earlier = earlier->next, place++)
        plain &= !has_string(json_get(unwrap(earlier), "info"), "id", id);
    return plain ? mem_strdup(id) : string_format("no-%d", place);
}

// NULL after a fault.
static const cJSON *choose_shader(const Export *export, const cJSON *list) {
    const char *wanted = export->shader->id;
    Text ids = {0};
    const cJSON *shader, *chosen = wanted ? NULL : list->child;
    cJSON_ArrayForEach (shader, list) {
        char *id = id_of(list, shader);
        if (!chosen &&
            (!strcmp(id, wanted) || has_string(json_get(unwrap(shader), "info"), "name", wanted)))
            chosen = shader;
        if (ids.count < MAX_LISTED)
            text_printf(&ids, "%s%s", ids.count ? ", " : "", id);
        free(id);
    }
    const char *more = ids.count < MAX_LISTED ? "" : " and so on";
    if (!chosen)
        reader_fault(export->reader, "id", "the export has no such shader; it holds %s%s",
                     ids.count ? ids.items : "none", more);
    else if (!wanted && json_count(list) > 1)
        warning("%s: only the first of its %zu shaders is drawn; choose one with --set id=ID, "
                "from %s%s",
                export->shader->file, json_count(list), ids.items, more);
    text_free(&ids);
    return chosen;
}

static bool load_root(Export *export, const cJSON *root) {
    const cJSON *shader = unwrap(root);
    if (!cJSON_IsArray(shader))
        reader_no_effect(export->reader, "id", "the export holds one shader; remove this key");
    else if (!(shader = choose_shader(export, shader)))
        return false;
    return sort_passes(export, json_get(unwrap(shader), "renderpass")) && load_passes(export);
}

static cJSON *parse_export(const char *path, Error *error) {
    Text text = {0};
    SyntaxFault fault = {0};
    cJSON *root = NULL;
    if (file_read_text(path, MAX_EXPORT_SIZE, &text, error)) {
        char *json = text_take(&text);
        if (!syntax_clean(json, &fault) || !(root = cJSON_Parse(json)))
            error_add(error, STATUS_BAD_INPUT, "%s:%d:%d: %s", path, fault.line, fault.column,
                      fault.message ? fault.message : "this is not JSON");
        free(json);
    }
    text_free(&text);
    return root;
}

StringList shader_export_ids(const char *path, Arena *arena) {
    Error ignored = {0};
    cJSON *root = path_has_extension(path, ".json") && shader_is_input(path)
                      ? parse_export(path, &ignored)
                      : NULL;
    const cJSON *shader, *list = unwrap(root);
    StringList ids = {0};
    if (cJSON_IsArray(list) && json_count(list) > 1) {
        ids.items = arena_alloc(arena, json_count(list), sizeof *ids.items);
        cJSON_ArrayForEach (shader, list)
            ids.items[ids.count++] = arena_adopt(arena, id_of(list, shader));
    }
    cJSON_Delete(root);
    error_clear(&ignored);
    return ids;
}

bool shader_export_load(ShaderPasses *shader, Reader *reader) {
    Error error = {0};
    cJSON *root = parse_export(shader->file, &error);
    reader_report(reader, &error);
    bool ok = root && load_root(&(Export){.shader = shader, .reader = reader}, root);
    cJSON_Delete(root);
    return ok;
}
