#include "scene/input.h"

#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "base/file.h"
#include "base/path.h"
#include "import/load.h"
#include "params/edit.h"
#include "params/hint.h"
#include "params/limits.h"
#include "params/table.h"
#include "params/texture_forms.h"
#include "scene/format.h"
#include "scene/shorthand.h"
#include "textures/texture.h"
#include "user_programs/pairing.h"
#include "user_shaders/files.h"

static char *builtin_path(const char *name) {
    return string_format(BUILTIN_PREFIX "presets/%s.json", name);
}

const EmbeddedFile *input_builtin(size_t index) {
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        if (string_starts_with(file->path, "presets/") && path_has_extension(file->path, ".json") &&
            !strchr(file->path + strlen("presets/"), '/') && index-- == 0)
            return file;
    return NULL;
}

static InputKind classify_file(const char *path) {
    if (!file_exists(path))
        return INPUT_MISSING;
    if (shader_is_input(path) || pairing_is_stage(path))
        return INPUT_SHADER;
    if (file_is_folder(path))
        return INPUT_MISSING;
    return model_has_extension(path) ? INPUT_MODEL : INPUT_PRESET;
}

static InputKind classify_name(const char *name, bool patterns_first) {
    char *path = builtin_path(name);
    bool builtin = file_exists(path);
    bool pattern = family_find(&texture_family, name) || library_find(name);
    free(path);
    if (pattern && (patterns_first || !builtin))
        return INPUT_PATTERN;
    return builtin ? INPUT_BUILTIN : INPUT_MISSING;
}

InputKind input_classify(const char *input, bool patterns_first) {
    InputKind kind = strcmp(input, "-") == 0 ? INPUT_PRESET : classify_file(input);
    return kind == INPUT_MISSING ? classify_name(input, patterns_first) : kind;
}

char *input_name(const char *input) {
    if (strcmp(input, "-") == 0)
        return mem_strdup("stdin");
    char *folder = file_is_folder(input) && shader_is_input(input) ? realpath(input, NULL) : NULL;
    char *name = folder ? mem_strdup(path_name(folder)) : path_stem(input);
    free(folder);
    return name;
}

static char *missing_cure(const char *name, const char *path) {
    if (file_is_folder(path))
        return mem_strdup("it is a folder without an Image.glsl, so name a file in it");
    Arena names = {0};
    Hint hint = {.suggestion.word = name};
    char *with_extension = arena_adopt(&names, string_format("%s.json", path));
    bool bare = !strpbrk(name, "./");
    for (size_t i = 0; bare && input_builtin(i); i++)
        hint_offer(&hint, arena_adopt(&names, path_stem(input_builtin(i)->path)));
    for (size_t i = 0; bare && texture_family.types[i]; i++)
        hint_offer(&hint, texture_family.types[i]->name);
    for (size_t i = 0; bare && library_item(i); i++)
        hint_offer(&hint, arena_adopt(&names, path_stem(library_item(i)->path)));
    char *cure = file_exists(with_extension) ? string_format("did you mean \"%s.json\"?", name)
                 : hint.suggestion.best      ? hint_take(&hint, "")
                 : bare ? mem_strdup("`vitrine describe` lists the built-in ones")
                        : mem_strdup("check the path");
    text_free(&hint.listed);
    arena_free(&names);
    return cure;
}

// The presets that are being read, from the newest back to the input.
typedef struct Lineage {
    const char *label, *identity;
    const struct Lineage *heir;
} Lineage;

static cJSON *read_any(Document *document, const char *input, InputKind kind, const Lineage *heir);

static const char *identity_of(Document *document, const char *path) {
    char *real = realpath(path, NULL);
    return arena_adopt(&document->arena, real ? real : mem_strdup(path));
}

static bool closes_cycle(Document *document, const cJSON *name, const char *path,
                         const Lineage *lineage) {
    const char *identity = identity_of(document, path);
    char *cycle = mem_strdup(path);
    for (; lineage; lineage = lineage->heir) {
        char *longer = string_format("%s -> %s", lineage->label, cycle);
        free(cycle);
        cycle = longer;
        if (strcmp(lineage->identity, identity) == 0)
            break;
    }
    if (lineage)
        document_fault(document, name, "extends", "there is a cycle, %s; break it", cycle);
    free(cycle);
    return lineage;
}

static cJSON *read_base(Document *document, const cJSON *name, const Lineage *lineage) {
    if (!cJSON_IsString(name) || !*name->valuestring) {
        document_fault(document, name, "extends",
                       "expected a preset's path or name, or a list of them");
        return NULL;
    }
    if (document->origins.count >= MAX_PRESET_FILES) {
        document_fault(document, name, "extends",
                       "more than the limit of %d presets are merged; use fewer", MAX_PRESET_FILES);
        return NULL;
    }
    const char *path = document_path(document, name);
    InputKind kind = classify_file(path);
    if (kind == INPUT_MISSING && (kind = classify_name(name->valuestring, false)) != INPUT_MISSING)
        path = name->valuestring;
    if (kind == INPUT_MISSING) {
        char *cure = missing_cure(name->valuestring, path);
        document_fault(document, name, "extends", "there is no file or built-in preset \"%s\"; %s",
                       path, cure);
        free(cure);
        return NULL;
    }
    if (kind == INPUT_PRESET && closes_cycle(document, name, path, lineage))
        return NULL;
    return read_any(document, strcmp(path, "-") == 0 ? "./-" : path, kind, lineage);
}

// Uses up `preset`.
static cJSON *merge_bases(Document *document, cJSON *preset, const Lineage *lineage) {
    cJSON *names = cJSON_DetachItemFromObjectCaseSensitive(preset, "extends");
    if (!names)
        return preset;
    cJSON *merged = json_stamp(cJSON_CreateObject(), json_origin(preset));
    bool ok = true;
    const cJSON *first = cJSON_IsArray(names) || cJSON_IsNull(names) ? names->child : names;
    for (const cJSON *name = first; name && ok; name = name->next) {
        cJSON *base = read_base(document, name, lineage);
        if ((ok = base))
            edit_merge(&preset_grammar, merged, base);
    }
    cJSON_Delete(names);
    edit_merge(&preset_grammar, merged, preset);
    if (ok)
        return merged;
    // Without its base, much of the rest would look wrong when it is not.
    cJSON_Delete(merged);
    return NULL;
}

static bool check_top_level(Document *document, const cJSON *preset) {
    const cJSON *version = json_get(preset, "version");
    if (!cJSON_IsObject(preset))
        document_fault(document, preset, "",
                       "a preset is keys and values in braces; see vitrine-preset(5)");
    else if (cJSON_IsNumber(version) && version->valuedouble > PRESET_VERSION)
        document_fault(document, version, "version",
                       "%g is newer than this program, which reads version %d; upgrade vitrine",
                       version->valuedouble, PRESET_VERSION);
    else
        return true;
    return false;
}

// Standard input can be read only once, but a sweep loads its preset many times.
static bool read_source(const char *path, Text *text, Error *error) {
    static Text piped;
    if (strcmp(path, "-") != 0)
        return file_read_text(path, MAX_PRESET_BYTES, text, error);
    if (!piped.items && !file_read_text(path, MAX_PRESET_BYTES, &piped, error))
        return false;
    text_append(text, text_string(&piped));
    return true;
}

static cJSON *read_preset(Document *document, const char *path, const Lineage *heir) {
    bool piped = strcmp(path, "-") == 0;
    // A pipe, such as the shell's <(...), has no folder and cannot be read again.
    bool lasting =
        !piped && !string_starts_with(path, "/dev/") && !string_starts_with(path, "/proc/");
    Lineage lineage = {piped ? "standard input" : path, identity_of(document, path), heir};
    int origin = document_add_origin(document, lineage.label, lasting ? path : NULL);
    document->origins.items[origin].built_in = string_starts_with(path, BUILTIN_PREFIX);
    Text text = {0};
    bool readable = read_source(path, &text, document->error);
    document->faults += !readable;
    if (lasting)
        document_add_file(document, path);
    cJSON *preset = readable ? document_parse(document, text_string(&text), origin) : NULL;
    text_free(&text);
    if (!preset && lasting && !strcasestr(path_name(path), ".json"))
        error_add(document->error, STATUS_BAD_INPUT,
                  "%s: it was taken for a preset, since its extension is no shader's or model's; "
                  "vitrine(1) lists those",
                  path);
    if (preset && check_top_level(document, preset))
        return merge_bases(document, preset, &lineage);
    cJSON_Delete(preset);
    return NULL;
}

static cJSON *read_any(Document *document, const char *input, InputKind kind, const Lineage *heir) {
    if (kind == INPUT_BUILTIN)
        return read_preset(document, arena_adopt(&document->arena, builtin_path(input)), heir);
    if (kind == INPUT_PRESET)
        return read_preset(document, input, heir);
    const char *name = arena_adopt(&document->arena, input_name(input));
    cJSON *preset = kind == INPUT_MODEL    ? shorthand_model(input)
                    : kind == INPUT_SHADER ? shorthand_shader(name, input, document)
                                           : shorthand_texture(name, input, NULL);
    int origin = document_add_origin(document, input, NULL);
    document->origins.items[origin].built_in = true;
    return json_stamp(preset, origin);
}

cJSON *input_read(Document *document, const char *input, InputKind kind) {
    if (kind != INPUT_MISSING)
        return read_any(document, input, kind, NULL);
    char *cure = missing_cure(input, input);
    document_add_origin(document, input, NULL);
    document_fault(document, NULL, "", "there is no such file, built-in preset or pattern; %s",
                   cure);
    free(cure);
    return NULL;
}
