#include "scene/folder_defaults.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "params/edit.h"
#include "params/hint.h"
#include "params/limits.h"
#include "params/texture_forms.h"
#include "scene/format.h"

#define FILE_NAME ".vitrine.json"

// Where a key goes in the preset.
typedef enum { TO_SHADER, TO_PROGRAM, TO_SHADERS, TO_SIZE, TO_SHOTS, TO_GATE, TO_DISCOVERY } Place;

static const struct {
    const char *key;
    Place place;
} keys[] = {{"uniforms", TO_SHADER}, {"channels", TO_SHADER}, {"mesh", TO_PROGRAM},
            {"defines", TO_SHADERS}, {"include", TO_SHADERS}, {"mouse", TO_SHADERS},
            {"click", TO_SHADERS},   {"date", TO_SHADERS},    {"stand_ins", TO_SHADERS},
            {"size", TO_SIZE},       {"times", TO_SHOTS},     {"frames", TO_SHOTS},
            {"tolerance", TO_GATE},  {"strays", TO_GATE},     {"cluster", TO_GATE},
            {"flip", TO_GATE},       {"exact", TO_GATE},      {"skip", TO_DISCOVERY}};

typedef struct {
    const char *path;  // of the .vitrine.json
    const char *below; // the input's path from its folder
} DefaultsFile;

typedef ARRAY(DefaultsFile) DefaultsFiles;

// Messages read better with a path from the working directory.
static const char *shorten(const char *path, Arena *arena) {
    const char *here = arena_adopt(arena, realpath(".", NULL));
    size_t length = here ? strlen(here) : 0;
    return here && !strncmp(path, here, length) && path[length] == '/' ? path + length + 1 : path;
}

// From the nearest to the top of the repository, or else of the file system.
static DefaultsFiles find_files(const char *input, Arena *arena) {
    DefaultsFiles found = {0};
    bool is_folder = file_is_folder(input);
    char *folder = arena_adopt(
        arena, realpath(is_folder ? input : arena_adopt(arena, path_folder(input)), NULL));
    const char *whole =
        folder ? arena_adopt(arena, path_join(folder, is_folder ? "" : path_name(input))) : NULL;
    while (folder) {
        char *path = arena_adopt(arena, string_format("%s/" FILE_NAME, folder));
        const char *below = whole + strlen(folder);
        if (file_exists(path))
            ARRAY_PUSH(found, (DefaultsFile){shorten(path, arena), below + (*below == '/')});
        char *slash = strrchr(folder, '/');
        if (!slash || file_exists(arena_adopt(arena, string_format("%s/.git", folder))))
            break;
        *slash = '\0';
    }
    arena_adopt(arena, found.items);
    return found;
}

// The keys may also stand in `shaders` and `test`, as they do in a preset.
static void ungroup(cJSON *defaults, const char *key) {
    cJSON *group = json_get(defaults, key);
    if (!cJSON_IsObject(group))
        return;
    while (group->child)
        cJSON_AddItemToArray(defaults, cJSON_DetachItemViaPointer(group, group->child));
    cJSON_Delete(cJSON_DetachItemViaPointer(defaults, group));
}

// NULL after a fault.
static cJSON *read_defaults(Document *document, const char *path) {
    int origin = document_add_origin(document, path, path);
    document->origins.items[origin].built_in = true; // not every key suits every shader
    document_add_file(document, path);
    Text text = {0};
    bool readable = file_read_text(path, MAX_PRESET_BYTES, &text, document->error);
    document->faults += !readable;
    cJSON *defaults = readable ? document_parse(document, text_string(&text), origin) : NULL;
    text_free(&text);
    if (defaults && !cJSON_IsObject(defaults)) {
        document_fault(document, defaults, "",
                       "expected keys and values in braces; see vitrine-testing(7)");
        cJSON_Delete(defaults);
        return NULL;
    }
    ungroup(defaults, "shaders");
    ungroup(defaults, "test");
    return defaults;
}

static bool has_type(const cJSON *block, const char *type) {
    return json_get_string(block, "type") && !strcmp(json_get_string(block, "type"), type);
}

// The block of the shader or program that the preset shows, written out in full; or NULL.
static cJSON *shown_shader(Document *document) {
    cJSON *node = json_get(document->root, "show");
    cJSON *named = cJSON_IsString(node)
                       ? json_get(json_get(document->root, "textures"), node->valuestring)
                       : NULL;
    node = named ? named : node;
    cJSON *block = cJSON_IsString(node) ? slot_expand(document, &preset_grammar, node) : NULL;
    if (block)
        json_assign(node, block);
    return has_type(node, "shader") || has_type(node, "program") ? node : NULL;
}

static void add_if_absent(cJSON *object, const char *key, const cJSON *value) {
    if (cJSON_IsObject(object) && !cJSON_GetObjectItemCaseSensitive(object, key))
        cJSON_AddItemToObject(object, key,
                              json_stamp(cJSON_Duplicate(value, true), json_origin(value)));
}

static cJSON *group_of(cJSON *root, const char *key, const cJSON *cause) {
    if (!cJSON_GetObjectItemCaseSensitive(root, key))
        json_stamp(cJSON_AddObjectToObject(root, key), json_origin(cause));
    return json_get(root, key);
}

// `own` is a map whose names are taken, or NULL.
static void add_members(cJSON *object, const cJSON *map, const cJSON *own) {
    if (!cJSON_IsObject(map)) { // for the reader to refuse
        add_if_absent(object, map->string, map);
        return;
    }
    for (const cJSON *member = map->child; member && cJSON_IsObject(object); member = member->next)
        if (!json_get(own, member->string))
            add_if_absent(group_of(object, map->string, map), member->string, member);
}

static void add_folders(cJSON *shaders, cJSON *folders) {
    const Param list = {.kind = KIND_FILES};
    cJSON *earlier = json_get(shaders, folders->string);
    add_if_absent(shaders, folders->string, folders);
    if (!earlier)
        return;
    edit_expand(&list, earlier);
    edit_expand(&list, folders);
    while (folders->child)
        cJSON_AddItemToArray(earlier, cJSON_DetachItemViaPointer(folders, folders->child));
}

static void check_patterns(Document *document, cJSON *patterns) {
    edit_expand(&(Param){.kind = KIND_FILES}, patterns);
    for (const cJSON *pattern = patterns->child; pattern; pattern = pattern->next)
        if (!cJSON_IsString(pattern))
            document_fault(document, pattern, "skip",
                           "expected a list of files, folders or patterns such as \"*.comp\"");
}

typedef struct {
    Document *document;
    cJSON *shader;  // that the preset shows, or NULL
    bool has_shots; // before this file
} Filling;

static void place_key(const Filling *filling, Place place, cJSON *value) {
    cJSON *root = filling->document->root, *shader = filling->shader;
    const char *key = value->string;
    if (place == TO_SHADER) {
        add_members(shader, value, NULL);
        if (!strcmp(key, "uniforms") && json_get(json_get(root, "test"), "expect"))
            add_members(json_get(root, "test"), value, NULL);
    } else if (place == TO_PROGRAM && has_type(shader, "program")) {
        add_if_absent(shader, key, value);
    } else if (place == TO_SHADERS && !strcmp(key, "include")) {
        add_folders(group_of(root, "shaders", value), value);
    } else if (place == TO_SHADERS && !strcmp(key, "defines")) {
        add_members(group_of(root, "shaders", value), value, json_get(shader, key));
    } else if (place == TO_SHADERS) {
        add_if_absent(group_of(root, "shaders", value), key, value);
    } else if (place == TO_SIZE && shader && !json_get(root, key)) {
        add_if_absent(root, key, value);
        add_if_absent(group_of(root, "test", value), key, value);
    } else if (place == TO_GATE || (place == TO_SHOTS && shader && !filling->has_shots)) {
        add_if_absent(group_of(root, "test", value), key, value);
    } else if (place == TO_DISCOVERY) {
        check_patterns(filling->document, value);
    }
}

static void apply_key(const Filling *filling, cJSON *value) {
    Hint hint = {.suggestion.word = value->string};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (!strcmp(keys[i].key, value->string)) {
            place_key(filling, keys[i].place, value);
            return;
        }
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        hint_offer(&hint, keys[i].key);
    char *cure = hint_take(&hint, "");
    document_fault(filling->document, value, value->string, "unknown key; %s", cure);
    free(cure);
}

void folder_defaults_apply(Document *document, const char *input) {
    DefaultsFiles files = find_files(input, &document->arena);
    ARRAY_EACH (const DefaultsFile, file, files) {
        const cJSON *test = json_get(document->root, "test");
        Filling filling = {document, shown_shader(document),
                           json_get(test, "times") || json_get(test, "frames") ||
                               json_get(document->root, "frames")};
        cJSON *value, *defaults = read_defaults(document, file->path);
        cJSON_ArrayForEach (value, defaults)
            if (!cJSON_IsNull(value))
                apply_key(&filling, value);
        cJSON_Delete(defaults);
    }
}

// As in .gitignore, a pattern names a file or a folder, and at any depth unless it has a slash.
static bool matches(const char *written, const char *path) {
    written += string_starts_with(written, "./") ? 1 : 0;
    char *pattern = mem_strdup(written);
    if (string_ends_with(pattern, "/"))
        pattern[strlen(pattern) - 1] = '\0';
    bool anchored = strchr(pattern, '/') && !string_starts_with(pattern, "**/"), found = false;
    const char *start = pattern + (*pattern == '/'                      ? 1
                                   : string_starts_with(pattern, "**/") ? 3
                                                                        : 0);
    for (; path && !found; path = anchored ? NULL : strchr(path, '/'))
        found = fnmatch(start, path += *path == '/', FNM_LEADING_DIR) == 0;
    free(pattern);
    return found;
}

char *folder_defaults_skipping(const char *path) {
    Error ignored = {0}; // loading the case reports it
    Document document = {.error = &ignored};
    DefaultsFiles files = find_files(path, &document.arena);
    char *skipping = NULL;
    ARRAY_EACH (const DefaultsFile, file, files) {
        cJSON *defaults = read_defaults(&document, file->path),
              *patterns = json_get(defaults, "skip");
        if (patterns)
            check_patterns(&document, patterns);
        const cJSON *pattern;
        cJSON_ArrayForEach (pattern, patterns)
            if (!skipping && cJSON_IsString(pattern) && matches(pattern->valuestring, file->below))
                skipping = mem_strdup(file->path);
        cJSON_Delete(defaults);
    }
    document_free(&document);
    error_clear(&ignored);
    return skipping;
}
