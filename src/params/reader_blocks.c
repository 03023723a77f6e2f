// Reads what has parts: blocks, lists, maps and tables of keys.
#include <string.h>

#include "params/edit.h"
#include "params/reader_state.h"
#include "params/texture_forms.h"

void entry_needs(Reader *reader, Entry *entry, Entry *needed) {
    Need *need = arena_alloc(&reader->scratch, 1, sizeof *need);
    need->entry = needed;
    *(entry->needs ? &entry->last_need->next : &entry->needs) = need;
    entry->last_need = need;
}

// A right key in a block of the wrong type is no slip: {"ior": 1.5} without "type": "glass".
static bool report_foreign_key(Reader *reader, const cJSON *member) {
    const Entry *entry = reader->entry;
    Text owners = {0};
    for (const BlockType *const *type = entry->family->types; *type; type++)
        if (table_find((*type)->params, member->string))
            text_printf(&owners, "%s%s", owners.count ? ", " : "", (*type)->name);
    bool foreign = owners.count;
    if (foreign)
        read_fault(reader, member, "unknown key \"%s\" for the type %s; it belongs to %s",
                   member->string, entry->block->type->name, text_string(&owners));
    text_free(&owners);
    return foreign;
}

static void report_key(Reader *reader, const Param *table, const cJSON *member, bool typed,
                       bool named) {
    Hint hint = {.suggestion.word = member->string};
    if (reader->document->faults <= MAX_FAULTS) {
        if (typed && !family_is_plain(reader->entry->family))
            hint_offer(&hint, "type");
        if (named)
            hint_offer(&hint, "name");
        EACH_KEY (row, table)
            hint_offer(&hint, row->key);
    }
    if (hint.suggestion.best || !typed || !report_foreign_key(reader, member))
        read_unknown(reader, member, "key", &hint);
    text_free(&hint.listed);
}

void read_check_keys(Reader *reader, const Param *table, const cJSON *node, bool typed,
                     bool named) {
    for (const cJSON *member = node->child; member; member = member->next) {
        const char *key = member->string;
        if (table_find(table, key) || (typed && strcmp(key, "type") == 0) ||
            (named && strcmp(key, "name") == 0))
            continue;
        size_t length = json_path_enter(&reader->path, key);
        bool was_faulty = reader->entry->faulty;
        report_key(reader, table, member, typed, named);
        reader->entry->faulty = was_faulty; // its values are as sound as before
        json_path_leave(&reader->path, length);
    }
}

void read_table(Reader *reader, const Param *table, cJSON *node, void *values) {
    EACH_KEY (row, table) {
        size_t length = json_path_enter(&reader->path, row->key);
        read_key(reader, row, node, values);
        json_path_leave(&reader->path, length);
    }
}

// {"type": "sphere"} as an object: the type belongs to a block within it, by default the first.
static bool report_inner_type(Reader *reader, const Family *family, const cJSON *name) {
    const Param *table = family->types[0]->params;
    const Param *home = table && table->kind == KIND_BLOCK ? table : NULL;
    const BlockType *type = NULL;
    EACH_KEY (row, table)
        if (!type && row->kind == KIND_BLOCK &&
            (type = family_find(row->family, name->valuestring)))
            home = row;
    if (home)
        read_fault(reader, name,
                   "the %s has no \"type\" of its own; write \"%s\": {\"type\": \"%s\"%s}",
                   family->name, home->key, (type ? type : home->family->types[0])->name,
                   type && type->named_by_file ? ", \"file\": ..." : ", ...");
    return home;
}

static const BlockType *read_type(Reader *reader, const Family *family, const cJSON *node) {
    bool plain = family_is_plain(family);
    if (!cJSON_IsObject(node) && !cJSON_IsString(node) && !(plain && cJSON_IsTrue(node))) {
        read_mismatch_row(reader, node, &(Param){.kind = KIND_BLOCK, .family = family});
        return NULL;
    }
    const BlockType *type = family_type_of(family, node);
    if (type)
        return type;
    const cJSON *name = cJSON_IsString(node) ? node : json_get(node, "type");
    if (plain && name == node) {
        read_mismatch(reader, node, "keys and values in braces");
        return NULL;
    }
    if (plain && cJSON_IsString(name) && report_inner_type(reader, family, name))
        return NULL;
    Hint hint = {.suggestion.word = cJSON_IsString(name) ? name->valuestring : ""};
    for (const BlockType *const *known = family->types; *known; known++)
        hint_offer(&hint, (*known)->name);
    if (cJSON_IsString(name)) {
        char *what = arena_adopt(&reader->scratch, string_format("%s type", family->name));
        read_unknown(reader, name, what, &hint);
    } else {
        read_fault(reader, name ? name : node, "the %s needs a \"type\"; %s", family->name,
                   (char *)arena_adopt(&reader->scratch, hint_take(&hint, "there are none")));
    }
    return NULL;
}

static Entry *add_entry(Reader *reader, const Family *family, const cJSON *node, Block *block) {
    Entry *entry = arena_alloc(&reader->scratch, 1, sizeof *entry);
    *entry = (Entry){.block = block, .family = family, .node = node, .parent = reader->entry};
    entry->path = arena_strdup(&reader->scratch, text_string(&reader->path));
    ARRAY_PUSH(reader->entries, entry);
    if (reader->entry)
        entry_needs(reader, reader->entry, entry);
    const char *label = reader->document->origins.items[json_origin(node)].label;
    block->place = arena_adopt(
        reader->arena, string_format("%s%s%s", label, *entry->path ? ": " : "", entry->path));
    return entry;
}

// The entry of a block whose type is unknown still holds its name, so that it is one fault only.
Entry *read_block(Reader *reader, const Family *family, cJSON *node, Block *block, bool listed) {
    if ((cJSON_IsString(node) && family_main_key(family)) || family_wraps_texture(family, node) ||
        family_type_of_path(family, node))
        edit_expand(&(Param){.kind = KIND_BLOCK, .family = family}, node);
    if (family == reader->grammar->textures)
        library_expand(reader->document, reader->grammar, node);
    Entry *parent = reader->entry, *entry = add_entry(reader, family, node, block);
    block->type = read_type(reader, family, node);
    entry->faulty = !block->type;
    if (!block->type)
        return entry;
    block->values = arena_alloc(reader->arena, 1, block->type->size);
    reader->entry = entry;
    if (cJSON_IsObject(node))
        read_check_keys(reader, block->type->params, node, true, listed);
    entry->first_track = reader->reading->tracks.count;
    read_table(reader, block->type->params, node, block->values);
    entry->end_track = reader->reading->tracks.count;
    reader->entry = parent;
    return entry;
}

static const void *name_scope(const Reader *reader, const Family *family, const BlockList *list) {
    if (list == reader->entry->own_textures)
        return list;
    for (const Family *const *each = reader->grammar->referable; each && *each; each++)
        if (*each == family)
            return family;
    return list;
}

static void name_block(Reader *reader, Entry *entry, const cJSON *node, const char *name,
                       const BlockList *list) {
    if (!name || !*name || strlen(name) > MAX_NAME_BYTES) {
        read_fault(reader, node, "a name is text of 1 to %d bytes; give another", MAX_NAME_BYTES);
        return;
    }
    entry->block->name = arena_strdup(reader->arena, name);
    const void *scope = name_scope(reader, entry->family, list);
    if (names_add(&reader->names, scope, entry->block->name, entry))
        read_fault(reader, node, "another %s is also named \"%s\"; rename one of them",
                   entry->family->name, name);
}

static void read_item(Reader *reader, const Param *row, cJSON *item, size_t index,
                      BlockList *list) {
    bool keyed = row->kind == KIND_MAP;
    size_t length = keyed ? json_path_enter(&reader->path, item->string)
                          : json_path_enter_item(&reader->path, item, index);
    if (row->family == reader->grammar->textures)
        library_expand(reader->document, reader->grammar, item);
    else if (family_is_tuple(row->family) && cJSON_IsArray(item))
        edit_expand(&(Param){.kind = KIND_BLOCK, .family = row->family}, item);
    // Only blocks with a type join the list, so that finish() meets no others.
    bool typed =
        family_type_of(row->family, item) && (cJSON_IsObject(item) || cJSON_IsString(item));
    Block *block =
        typed ? &list->items[list->count++] : arena_alloc(&reader->scratch, 1, sizeof(Block));
    if (cJSON_IsTrue(item)) {
        read_mismatch(reader, item, "keys and values in braces");
    } else {
        Entry *entry = read_block(reader, row->family, item, block, !keyed);
        const cJSON *name = keyed ? item : json_get(item, "name");
        if (name)
            name_block(reader, entry, name, keyed ? item->string : cJSON_GetStringValue(name),
                       list);
    }
    json_path_leave(&reader->path, length);
}

void read_list(Reader *reader, const Param *row, cJSON *node, BlockList *list) {
    bool single = row->kind == KIND_LIST && (cJSON_IsObject(node) || cJSON_IsString(node));
    if (!single && !(row->kind == KIND_MAP ? cJSON_IsObject(node) : cJSON_IsArray(node))) {
        read_mismatch_row(reader, node, row);
        return;
    }
    size_t count = single ? 1 : json_count(node), index = 0;
    if (!read_check_count(reader, node, count, row_item_limit(row)))
        return;
    if (row->family == reader->grammar->textures && reader->entry->family == row->family)
        reader->entry->own_textures = list;
    list->items = count ? arena_alloc(reader->arena, count, sizeof(Block)) : NULL;
    for (cJSON *item = single ? node : node->child; item && index < count; item = item->next) {
        if (reader->entries.count > MAX_BLOCKS) {
            read_fault(reader, node, "the preset has more than the limit of %d blocks; use fewer",
                       MAX_BLOCKS);
            return;
        }
        if (row->kind == KIND_LIST || !cJSON_IsNull(item))
            read_item(reader, row, item, index++, list);
    }
}
