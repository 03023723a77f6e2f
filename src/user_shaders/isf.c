// The Interactive Shader Format: a fragment shader that starts with its inputs and passes in JSON.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "base/remark.h"
#include "glsl/declarations.h"
#include "params/json.h"
#include "params/syntax.h"
#include "user_shaders/files.h"
#include "user_shaders/passes.h"

typedef struct {
    ShaderPasses *shader;
    Reader *reader;
    const cJSON *header;
    Declarations own; // what the file declares itself
    Text declarations;
    ARRAY(const char *) declared;
    bool faulty;
} Isf;

static const struct {
    const char *name, *glsl;
    int count; // of numbers; 0 for a picture
} input_types[] = {{"float", "float", 1},        {"long", "int", 1},
                   {"bool", "bool", 1},          {"event", "bool", 1},
                   {"point2D", "vec2", 2},       {"color", "vec4", 4},
                   {"image", "sampler2D", 0},    {"audio", "sampler2D", 0},
                   {"audioFFT", "sampler2D", 0}, {"cube", "samplerCube", 0}};

static PRINTF_LIKE(2, 3) void fault(Isf *isf, const char *format, ...) {
    Text words = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&words, format, arguments);
    va_end(arguments);
    Error error = {0};
    error_add(&error, STATUS_BAD_INPUT, "%s: in its ISF header, %s", isf->shader->file,
              text_string(&words));
    reader_report(isf->reader, &error);
    text_free(&words);
    isf->faulty = true;
}

// A lasting copy of it, or NULL after a fault.
static const char *checked_name(Isf *isf, const char *name, const char *what) {
    Token word = token_first(name ? name : "");
    if (name && word.kind == TOKEN_WORD && token_is(word, name))
        return arena_strdup(isf->shader->arena, name);
    fault(isf, "%s is \"%.40s\"; give a GLSL name", what, name ? name : "");
    return NULL;
}

// Whether it is neither the file's own nor declared before.
static bool claim(Isf *isf, const char *name) {
    ARRAY_EACH (const char *, earlier, isf->declared)
        if (!strcmp(*earlier, name))
            return false;
    ARRAY_PUSH(isf->declared, name);
    return !declarations_include(&isf->own, name);
}

static void declare_picture(Isf *isf, const char *type, const char *name) {
    if (claim(isf, name))
        text_printf(&isf->declarations,
                    "uniform %s %s;\n#define _%s_imgSize IMG_SIZE(%s)\n"
                    "#define _%s_imgRect vec4(0, 0, IMG_SIZE(%s))\n#define _%s_flip false\n",
                    type, name, name, name, name, name, name);
}

// Files give numbers as booleans and as strings too.
static float number_of(const cJSON *node) {
    if (cJSON_IsString(node))
        return !strcmp(node->valuestring, "true") ? 1 : strtof(node->valuestring, NULL);
    return cJSON_IsNumber(node) ? (float)node->valuedouble : (float)cJSON_IsTrue(node);
}

static bool read_numbers(const cJSON *node, Uniform *value) {
    for (int i = 0; node && i < value->count; i++) {
        const cJSON *item = cJSON_IsArray(node) ? cJSON_GetArrayItem(node, i) : node;
        value->value[i] = item ? number_of(item) : 1; // a colour's alpha
        value->value[i] = isfinite(value->value[i]) ? value->value[i] : 0;
    }
    return node;
}

static bool has_input(const Isf *isf, const char *name) {
    const cJSON *input, *inputs = json_get(isf->header, "INPUTS");
    cJSON_ArrayForEach (input, inputs)
        if (json_get_string(input, "NAME") && !strcmp(json_get_string(input, "NAME"), name))
            return true;
    return false;
}

// Without a DEFAULT it is zero, as in the format; a test takes the middle of its range.
static bool choose_value(const Isf *isf, const cJSON *input, Uniform *value) {
    if (read_numbers(json_get(input, "DEFAULT"), value) ||
        read_numbers(cJSON_GetArrayItem(json_get(input, "VALUES"), 0), value) ||
        !strcmp(json_get_string(input, "TYPE"), "event"))
        return true;
    Uniform low = *value, high = *value;
    if (!read_numbers(json_get(input, "MIN"), &low) ||
        !read_numbers(json_get(input, "MAX"), &high) || !shader_may_stand_in(isf->reader))
        return false;
    for (int i = 0; i < value->count; i++)
        value->value[i] = low.value[i] / 2 + high.value[i] / 2;
    remark(REMARK_INVENTED, "%s = the middle of its range", value->name);
    return true;
}

static void declare_numbers(Isf *isf, const cJSON *input, const char *type, Uniform value) {
    // A transition that stood at its default would show only its first picture.
    bool runs = !strcmp(value.name, "progress") && has_input(isf, "startImage") &&
                has_input(isf, "endImage") && shader_may_stand_in(isf->reader);
    bool has_value = !runs && choose_value(isf, input, &value);
    ARRAY_PUSH(isf->shader->defaults, value);
    if (runs)
        remark(REMARK_INVENTED, "progress = the time");
    if (!claim(isf, value.name))
        return;
    text_printf(&isf->declarations, "uniform %s %s", type, value.name);
    for (int i = 0; has_value && i < value.count; i++) {
        text_printf(&isf->declarations, i ? ", " : " = %s(", type);
        text_printf(&isf->declarations, "%.8e", value.value[i]);
    }
    text_append(&isf->declarations, has_value ? ");\n" : ";\n");
}

static void read_input(Isf *isf, const cJSON *input, size_t *images) {
    const char *name = checked_name(isf, json_get_string(input, "NAME"), "an input's NAME");
    const char *type = json_get_string(input, "TYPE");
    for (size_t i = 0; name && type && i < COUNT_OF(input_types); i++) {
        if (strcmp(type, input_types[i].name) != 0)
            continue;
        if (input_types[i].count)
            declare_numbers(isf, input, input_types[i].glsl,
                            (Uniform){name, .count = input_types[i].count});
        else
            declare_picture(isf, input_types[i].glsl, name);
        if (!strcmp(type, "image") && *images < CHANNEL_COUNT)
            isf->shader->numbered[(*images)++] = name;
        return;
    }
    if (name)
        fault(isf,
              "%s has the TYPE \"%.40s\"; use float, long, bool, event, point2D, color, image, "
              "audio or audioFFT",
              name, type ? type : "");
}

// NULL, after a warning, if the file is missing.
static const char *imported_path(const Isf *isf, const cJSON *file) {
    const char *path =
        arena_adopt(isf->shader->arena, path_beside(isf->shader->file, file->valuestring));
    if (file_exists(path))
        return path;
    warning("%s: the picture %s that it imports is missing", isf->shader->file, path);
    return NULL;
}

static void import_cube(Isf *isf, const char *name, const cJSON *files) {
    const char *paths[CUBE_FACES];
    for (int face = 0; face < CUBE_FACES; face++) {
        const cJSON *file = cJSON_GetArrayItem(files, face);
        if (cJSON_GetArraySize(files) != CUBE_FACES || !cJSON_IsString(file)) {
            fault(isf, "the PATH of %s is no cube map; list six files: +x, -x, +y, -y, +z, -z",
                  name);
            return;
        }
        if (!(paths[face] = imported_path(isf, file)))
            return;
        reader_depends_on(isf->reader, paths[face]);
    }
    ImportedPicture cube = {.sampler = name};
    Error error = {0};
    cube_load_faces(paths, cube.faces, &error);
    ARRAY_PUSH(isf->shader->imported, cube);
    reader_report(isf->reader, &error);
}

// It is a map by name, or in version 1 a list.
static void read_import(Isf *isf, const cJSON *import) {
    const char *name = import->string ? import->string : json_get_string(import, "NAME");
    const cJSON *file = json_get(import, "PATH");
    if (!(name = checked_name(isf, name, "an imported picture's name")))
        return;
    declare_picture(isf, cJSON_IsArray(file) ? "samplerCube" : "sampler2D", name);
    const char *path = cJSON_IsString(file) ? imported_path(isf, file) : NULL;
    if (cJSON_IsArray(file))
        import_cube(isf, name, file);
    else if (path)
        ARRAY_PUSH(isf->shader->imported, (ImportedPicture){.sampler = name,
                                                            .texture = shader_load_picture(
                                                                isf->shader, path, isf->reader)});
}

// Version 1 lists the persistent buffers apart, by name or with their own settings.
static const cJSON *old_buffer(const Isf *isf, const char *target) {
    const cJSON *buffer, *buffers = json_get(isf->header, "PERSISTENT_BUFFERS");
    cJSON_ArrayForEach (buffer, buffers) {
        const char *name = buffer->string ? buffer->string : cJSON_GetStringValue(buffer);
        if (name && !strcmp(name, target))
            return buffer;
    }
    return NULL;
}

static const cJSON *setting(const Isf *isf, const cJSON *pass, const char *key) {
    const cJSON *own = cJSON_GetObjectItem(pass, key); // in any letter case
    return own ? own : json_get(old_buffer(isf, json_get_string(pass, "TARGET")), key);
}

static void read_target(Isf *isf, const cJSON *node, ShaderPass *pass) {
    static const char *const sides[] = {"WIDTH", "HEIGHT"};
    pass->sampler = checked_name(isf, json_get_string(node, "TARGET"), "a pass's TARGET");
    if (!pass->sampler)
        return;
    pass->transient =
        !number_of(setting(isf, node, "PERSISTENT")) && !old_buffer(isf, pass->sampler);
    pass->bytes = !number_of(setting(isf, node, "FLOAT"));
    declare_picture(isf, "sampler2D", pass->sampler);
    for (int axis = 0; axis < 2; axis++) {
        const cJSON *side = setting(isf, node, sides[axis]);
        if (!side)
            continue;
        pass->size[axis] = arena_adopt(
            isf->shader->arena, cJSON_IsString(side) ? mem_strdup(side->valuestring)
                                                     : string_format("%.0f", number_of(side)));
        if (!shader_pass_side(isf->shader, pass, axis, (int[]){1, 1}))
            fault(isf,
                  "the %s of %s, \"%.60s\", cannot be worked out; use numbers, $WIDTH, $HEIGHT, "
                  "inputs as $NAME, + - * /, floor, ceil, min and max",
                  sides[axis], pass->sampler, pass->size[axis]);
    }
}

static bool has_target(const cJSON *pass) {
    return json_get_string(pass, "TARGET") && *json_get_string(pass, "TARGET");
}

// Gives the number of buffers. Only the last pass can do without a target, since it is shown.
static int read_passes(Isf *isf) {
    ShaderPass *passes = isf->shader->passes;
    const cJSON *node, *list = json_get(isf->header, "PASSES");
    int count = 0, index = 0;
    cJSON_ArrayForEach (node, list) {
        if (has_target(node) && count == PASS_IMAGE) {
            fault(isf, "more than %d passes have a TARGET; use fewer", PASS_IMAGE);
            break;
        }
        ShaderPass *pass = &passes[has_target(node) ? count++ : PASS_IMAGE];
        pass->index = index++;
        if (has_target(node))
            read_target(isf, node, pass);
    }
    return count;
}

static bool load_stages(Isf *isf, int buffers, const char *text) {
    ShaderPasses *shader = isf->shader;
    const char *vertex = arena_adopt(shader->arena, shader_isf_vertex_file(shader->file));
    CodeRequest request = {.text = {shader->file, text},
                           .defines = &shader->defines,
                           .host = &isf_host,
                           .declarations = text_string(&isf->declarations),
                           .stage = vertex ? CODE_AFTER_VERTEX : CODE_ALONE};
    ShaderPass *image = &shader->passes[PASS_IMAGE];
    CodeRequest for_vertex = request;
    for_vertex.text = (UserText){vertex, NULL};
    for_vertex.stage = CODE_VERTEX;
    for_vertex.pass_define = "VITRINE_VERTEX";
    if (!shader_code_load(&image->code, &request, isf->reader) ||
        (vertex && !shader_code_load(&image->vertex, &for_vertex, isf->reader)))
        return false;
    for (int i = 0; i < buffers; i++) {
        shader->passes[i].code = image->code;
        shader->passes[i].vertex = image->vertex;
    }
    const cJSON *list = json_get(isf->header, "PASSES");
    if (!buffers || !has_target(cJSON_GetArrayItem(list, cJSON_GetArraySize(list) - 1)))
        return true;
    // The last pass went to a buffer, which is then the picture.
    image->code = image->vertex = (ShaderCode){0};
    request.stage = CODE_ALONE;
    request.text.text = arena_adopt(
        shader->arena, string_format("void main() { gl_FragColor = IMG_THIS_PIXEL(%s); }",
                                     shader->passes[buffers - 1].sampler));
    return shader_code_load(&image->code, &request, isf->reader);
}

// What precedes the JSON becomes spaces, so that a fault has the file's own line.
static cJSON *parse_header(const ShaderPasses *shader, const char *text, Reader *reader) {
    size_t length = 0, start = (size_t)(host_isf_header(text, &length) - text);
    char *json = string_format("%.*s", (int)(start + length), text);
    for (size_t i = 0; i < start; i++)
        json[i] = json[i] == '\n' ? '\n' : ' ';
    SyntaxFault syntax = {0};
    cJSON *header = syntax_clean(json, &syntax) ? cJSON_Parse(json) : NULL;
    Error error = {0};
    if (!header)
        error_add(&error, STATUS_BAD_INPUT, "%s:%d:%d: in its ISF header, %s", shader->file,
                  syntax.line, syntax.column, syntax.message ? syntax.message : "this is not JSON");
    reader_report(reader, &error);
    free(json);
    return header;
}

bool shader_isf_load(ShaderPasses *shader, const char *text, Reader *reader) {
    cJSON *header = parse_header(shader, text, reader);
    if (!header)
        return false;
    Isf isf = {shader, reader, header, .own = declarations_read(text)};
    const cJSON *item, *inputs = json_get(header, "INPUTS"),
                       *imports = json_get(header, "IMPORTED");
    size_t images = 0;
    cJSON_ArrayForEach (item, inputs)
        read_input(&isf, item, &images);
    cJSON_ArrayForEach (item, imports)
        read_import(&isf, item);
    int buffers = read_passes(&isf);
    bool ok = !isf.faulty && load_stages(&isf, buffers, text);
    free(isf.declared.items);
    text_free(&isf.declarations);
    declarations_free(&isf.own);
    cJSON_Delete(header);
    return ok;
}
