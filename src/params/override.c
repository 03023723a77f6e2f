// PATH=VALUE. It only puts the value in place, writing out defaults and short forms on the way; the
// reader then checks it like any other.
#include <stdlib.h>
#include <string.h>

#include "params/edit.h"
#include "params/hint.h"
#include "params/limits.h"
#include "params/syntax.h"
#include "params/table.h"
#include "params/texture_forms.h"

typedef struct {
    Document *document;
    const Grammar *grammar;
    int origin;
    const char *path, *rest; // `rest` is the part still to walk
    cJSON *node, *parent;
    const Param *row; // what `node` is a value of; NULL below the tables
    Param item;       // the row of a list's or map's items
} Walk;

static bool stop(Walk *walk, const char *format, ...) PRINTF_LIKE(2, 3);
static bool stop(Walk *walk, const char *format, ...) {
    size_t walked = (size_t)(walk->rest - walk->path);
    char *place =
        string_format("%.*s", (int)(walked && *walk->rest ? walked - 1 : walked), walk->path);
    cJSON *marker = json_stamp(cJSON_CreateNull(), walk->origin);
    va_list arguments;
    va_start(arguments, format);
    document_vfault(walk->document, marker, place, format, arguments);
    va_end(arguments);
    cJSON_Delete(marker);
    free(place);
    return false;
}

static char *next_word(const Walk *walk) {
    return arena_adopt(&walk->document->arena,
                       string_format("%.*s", (int)strcspn(walk->rest, "."), walk->rest));
}

// Whether the path goes on with this name, which may have dots of its own.
static bool comes_next(const Walk *walk, const char *name) {
    return name && *name && string_starts_with(walk->rest, name) &&
           (walk->rest[strlen(name)] == '.' || !walk->rest[strlen(name)]);
}

static bool enter(Walk *walk, cJSON *parent, cJSON *child, const char *word, const Param *row) {
    walk->rest += strlen(word);
    walk->rest += *walk->rest == '.';
    walk->parent = parent;
    walk->node = child;
    walk->row = row;
    return true;
}

static cJSON *add_null(const Walk *walk, const char *key) {
    cJSON *added = json_stamp(cJSON_CreateNull(), walk->origin);
    if (cJSON_IsArray(walk->node))
        cJSON_AddItemToArray(walk->node, added);
    else
        cJSON_AddItemToObject(walk->node, key, added);
    return added;
}

static void become(const Walk *walk, cJSON *value) {
    json_assign(walk->node, json_stamp(value, walk->origin));
}

// Writes the node out in the form that has parts.
static void open_node(Walk *walk) {
    const Param *fallback = walk->row ? row_default_form(walk->row) : NULL;
    if (cJSON_IsNull(walk->node)) {
        cJSON *value = fallback ? cJSON_Parse(fallback->fallback) : NULL;
        bool list = walk->row && row_is_list(walk->row);
        become(walk, value ? value : list ? cJSON_CreateArray() : cJSON_CreateObject());
    }
    const Param *row = walk->row = walk->row ? row_form_for(walk->row, walk->node) : NULL;
    if (!row)
        return;
    cJSON *named = edit_follow(walk->grammar, walk->document->root, row, walk->node, &walk->item);
    if (named) {
        walk->node = named;
        walk->row = &walk->item;
    } else if (cJSON_IsString(walk->node) && row->kind == KIND_TEXTURE) {
        cJSON *block = slot_expand(walk->document, walk->grammar, walk->node);
        if (block)
            json_assign(walk->node, block);
    }
    bool is_texture = row->kind == KIND_TEXTURE ||
                      (row->kind == KIND_BLOCK && row->family == walk->grammar->textures);
    if (is_texture && strcmp(walk->rest, "type") != 0)
        library_expand(walk->document, walk->grammar, walk->node);
    if (cJSON_IsNumber(walk->node) && row_components(row) > 1) {
        double one = walk->node->valuedouble, all[] = {one, one, one, one};
        become(walk, cJSON_CreateDoubleArray(all, row_components(row)));
    }
    edit_expand(walk->row, walk->node);
}

// Searches a list, and then the lists of the same family inside its items: the children of objects.
static bool enter_named(Walk *walk, cJSON *list, const Family *family, Hint *hint) {
    cJSON *best = NULL;
    const char *best_name = "";
    for (cJSON *item = list->child; item; item = item->next) {
        const char *name = cJSON_IsArray(list) ? json_get_string(item, "name") : item->string;
        if (comes_next(walk, name) && strlen(name) > strlen(best_name)) {
            best = item;
            best_name = name;
        } else if (name && hint) {
            hint_offer(hint, name);
        }
    }
    if (best)
        return enter(walk, list, best, best_name, &walk->item);
    for (cJSON *item = list->child; item; item = item->next) {
        const BlockType *type = family_type_of(family, item);
        EACH_KEY (row, type ? type->params : NULL) {
            cJSON *inner = row->kind == KIND_LIST ? json_get(item, row->key) : NULL;
            if (!inner || row->family != family)
                continue;
            edit_expand(row, inner);
            if (cJSON_IsArray(inner) && enter_named(walk, inner, family, hint))
                return true;
        }
    }
    return false;
}

static bool enter_typed(Walk *walk, const Family *family, Hint *hint) {
    cJSON *found = NULL;
    for (cJSON *item = walk->node->child; item; item = item->next) {
        const BlockType *type = family_type_of(family, item);
        if (!type || family_is_plain(family))
            continue;
        hint_offer(hint, type->name);
        if (comes_next(walk, type->name) && found)
            return false;
        found = comes_next(walk, type->name) ? item : found;
    }
    return found && enter(walk, walk->node, found, hint->suggestion.word, &walk->item);
}

// A list of one may be written as that block, whose keys then follow the list's own.
static bool enter_only_item(Walk *walk, const char *key) {
    cJSON *only = json_count(walk->node) == 1 ? walk->node->child : NULL;
    return only && table_find(edit_table(walk->grammar, &walk->item, only), key) &&
           enter(walk, walk->node, only, "", &walk->item);
}

static bool is_index(const char *word) {
    return *word && !word[strspn(word, "0123456789")];
}

static bool enter_index(Walk *walk, const char *word, size_t index, const Param *row) {
    size_t count = json_count(walk->node);
    if (index > count)
        return stop(walk, "there is no item %s; the list has %zu, counted from 0", word, count);
    cJSON *item = index < count ? cJSON_GetArrayItem(walk->node, (int)index) : NULL;
    if (!item && walk->rest[strlen(word)])
        return stop(walk,
                    "there is no item %s yet; the list has %zu, counted from 0, and a new one "
                    "must be given whole",
                    word, count);
    return enter(walk, walk->node, item ? item : add_null(walk, NULL), word, row);
}

static bool step_into_blocks(Walk *walk) {
    const Family *family = walk->row->family;
    const char *word = next_word(walk);
    bool list = cJSON_IsArray(walk->node);
    walk->item = (Param){.kind = KIND_BLOCK, .family = family};
    if (enter_named(walk, walk->node, family, NULL))
        return true;
    if (list && is_index(word))
        return enter_index(walk, word, strtoul(word, NULL, 10), &walk->item);
    if (!list && !walk->rest[strlen(word)])
        return enter(walk, walk->node, add_null(walk, word), word, &walk->item);
    Hint hint = {.suggestion.word = word};
    enter_named(walk, walk->node, family, &hint);
    bool found = list && (enter_typed(walk, family, &hint) || enter_only_item(walk, word));
    bool several = hint.suggestion.best && strcmp(hint.suggestion.best, word) == 0;
    char *cure = hint_take(&hint, list ? "use its index, from 0" : "define it first");
    if (!found && several)
        stop(walk, "several items have the type \"%s\"; use a name, or an index from 0", word);
    else if (!found)
        stop(walk, "no %s is named \"%s\"; %s", family->name, word, cure);
    free(cure);
    return found;
}

static bool step_into_numbers(Walk *walk, const char *word) {
    static const char axes[] = "xyzwrgb";
    if (!strcmp(word, "+")) // one more item
        return enter_index(walk, word, json_count(walk->node), NULL);
    const char *axis = word[1] ? NULL : strchr(axes, word[0]);
    if (!axis && !is_index(word))
        return stop(walk, "this list has no \"%s\"; use an index from 0, or x, y or z", word);
    return enter_index(walk, word, axis ? (size_t)(axis - axes) % 4 : strtoul(word, NULL, 10),
                       NULL);
}

static bool step(Walk *walk) {
    if (walk->row && walk->row->kind == KIND_TEXTURE && cJSON_IsNull(walk->node) &&
        comes_next(walk, "channels"))
        return stop(walk, "there is no shader here; --channel is for an input that is a shader, so "
                          "in a scene use --set PATH.channels.N=SOURCE");
    open_node(walk);
    const char *word = next_word(walk);
    const Param *row = walk->row;
    if (row && ((row->kind == KIND_LIST && cJSON_IsArray(walk->node)) ||
                (row->kind == KIND_MAP && cJSON_IsObject(walk->node))))
        return step_into_blocks(walk);
    if (cJSON_IsArray(walk->node))
        return step_into_numbers(walk, word);
    if (!cJSON_IsObject(walk->node))
        return stop(walk, "this value has no part \"%s\"; set it whole", word);
    if (row && row->kind == KIND_UNIFORMS && !json_get(walk->node, word))
        word = walk->rest; // "lights[0].color" is one name
    cJSON *member = cJSON_GetObjectItemCaseSensitive(walk->node, word);
    const Param *table = row ? edit_table(walk->grammar, row, walk->node) : NULL;
    return enter(walk, walk->node, member ? member : add_null(walk, word), word,
                 table_find(table, word));
}

static cJSON *parse_value(const Walk *walk, const char *text) {
    char *copy = mem_strdup(text);
    bool json = syntax_clean(copy, &(SyntaxFault){0});
    free(copy);
    // A name or a file may well be called 12.
    const Param *row = walk->row;
    bool textual =
        row && !row_next_form(row) && strcmp(text, "null") != 0 &&
        (row->kind == KIND_STRING || row->kind == KIND_FILE || row->kind == KIND_REFERENCE);
    if ((*text && strchr("[{\"", *text)) || (json && !textual))
        return document_parse(walk->document, text, walk->origin);
    return json_stamp(cJSON_CreateString(text), walk->origin);
}

static void erase(Walk *walk) {
    bool absent = cJSON_IsNull(walk->node);
    if (absent && (walk->row == &walk->item || cJSON_IsArray(walk->parent)))
        stop(walk, "there is nothing here to remove; check the name");
    else if (absent && !walk->row)
        return; // the null stays, for the reader to refuse if its key is unknown
    cJSON_Delete(cJSON_DetachItemViaPointer(walk->parent, walk->node));
}

static void assign(Walk *walk, cJSON *value) {
    if (cJSON_IsNull(value)) {
        cJSON_Delete(value);
        erase(walk);
        return;
    }
    // An item that is replaced keeps its name.
    const char *name = json_get_string(walk->node, "name");
    if (name && walk->row == &walk->item && cJSON_IsArray(walk->parent)) {
        edit_expand(walk->row, value);
        if (cJSON_IsObject(value) && !cJSON_GetObjectItemCaseSensitive(value, "name"))
            json_stamp(cJSON_AddStringToObject(value, "name", name), walk->origin);
    }
    json_assign(walk->node, value);
}

// Spells "objects[0]" as "objects.0", but leaves a uniform's name alone.
static void append_dotted(Text *path, const char *typed, const char *end) {
    for (const char *at = typed; at < end; at++) {
        size_t digits = *at == '[' ? strspn(at + 1, "0123456789") : 0;
        if (digits && at[digits + 1] == ']' && !strstr(text_string(path), "uniforms.")) {
            text_printf(path, ".%.*s", (int)digits, at + 1);
            at += digits + 1;
        } else {
            text_append_bytes(path, at, 1);
        }
    }
}

static bool check_path(Walk *walk) {
    const char *path = walk->path;
    size_t words = 1;
    for (const char *at = path; *at; at++)
        words += *at == '.';
    if (!*path || *path == '.' || string_ends_with(path, ".") || strstr(path, ".."))
        return stop(walk, "expected PATH=VALUE, as in camera.fov=50");
    return words <= MAX_NESTING ||
           stop(walk, "the path is deeper than the limit of %d; shorten it", MAX_NESTING);
}

void edit_override(Document *document, const Grammar *grammar, const char *assignment,
                   const char *within) {
    char *label = string_format("--set %.200s", assignment);
    edit_override_as(document, grammar, assignment, within, label);
    free(label);
}

void edit_override_as(Document *document, const Grammar *grammar, const char *assignment,
                      const char *within, const char *label) {
    const Param root = {.kind = KIND_BLOCK, .family = grammar->root};
    Walk walk = {document, grammar, document_add_origin(document, label, NULL),
                 .node = document->root, .row = &root};
    const char *equals = strchr(assignment, '=');
    Text typed = {0};
    append_dotted(&typed, assignment, equals ? equals : assignment);
    walk.path = walk.rest = arena_adopt(&document->arena, text_take(&typed));
    bool ok = check_path(&walk);
    if (ok && within && !table_find(family_default(grammar->root)->params, next_word(&walk)))
        walk.path = walk.rest =
            arena_adopt(&document->arena, string_format("%s.%s", within, walk.path));
    while (ok && *walk.rest)
        ok = step(&walk);
    cJSON *value = ok && equals ? parse_value(&walk, equals + 1) : NULL;
    if (value)
        assign(&walk, value);
}
