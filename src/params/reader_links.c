// Texture slots and references: names that may come before the blocks that bear them.
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "params/reader_state.h"
#include "params/texture_forms.h"

static void read_inline_texture(Reader *reader, const Param *row, cJSON *node,
                                const Block **field) {
    Block *block = arena_alloc(reader->arena, 1, sizeof *block);
    read_block(reader, reader->grammar->textures, node, block, false)->slot = row;
    if (block->type)
        *field = block;
}

bool reader_never_reads_as(const Reader *reader, SlotRole role) {
    const Entry *entry = reader->entry, *owner = entry->parent;
    // What the top level shows can be baked as any map.
    return entry->slot && entry->slot->role != role && owner && owner->parent &&
           !owner->block->type->is_texture;
}

void read_link(Reader *reader, const Param *row, cJSON *node, const Block **field) {
    slot_expand_constant(row, node);
    if (row->kind == KIND_TEXTURE && !reader->grammar->textures) {
        read_fault(reader, node, "a texture cannot be given here; leave it out");
    } else if (cJSON_IsString(node)) {
        const char *path = arena_strdup(&reader->scratch, text_string(&reader->path));
        ARRAY_PUSH(reader->links, (Link){row, field, node, path, reader->entry});
    } else if (row->kind == KIND_TEXTURE && cJSON_IsObject(node)) {
        read_inline_texture(reader, row, node, field);
    } else {
        read_mismatch_row(reader, node, row);
    }
}

static const Family *linked_family(const Reader *reader, const Param *row) {
    if (row->kind == KIND_TEXTURE)
        return reader->grammar->textures;
    for (const Family *const *each = reader->grammar->referable; each && *each; each++)
        if (strcmp((*each)->name, row->refers_to) == 0)
            return *each;
    return NULL;
}

// The first form of the link's key: "focus" is a number or "center" before it is a name.
static const Param *first_form(const Link *link) {
    EACH_KEY (row, link->owner->block->type->params)
        EACH_FORM (form, row)
            if (form == link->row)
                return row;
    return link->row;
}

static void report_dangling(Reader *reader, const Link *link, const Family *family) {
    if (row_components(first_form(link)) && looks_numeric(link->node->valuestring)) {
        read_mismatch_row(reader, link->node, first_form(link));
        return;
    }
    Hint hint = {.suggestion.word = link->node->valuestring};
    if (reader->document->faults <= MAX_FAULTS) {
        offer_choices(&hint, first_form(link));
        ARRAY_EACH (Entry *, entry, reader->entries)
            if ((*entry)->family == family && (*entry)->block->name)
                hint_offer(&hint, (*entry)->block->name);
        for (size_t i = 0; link->row->kind == KIND_TEXTURE && family->types[i]; i++)
            hint_offer(&hint, family->types[i]->name);
        for (size_t i = 0; link->row->kind == KIND_TEXTURE && library_item(i); i++)
            hint_offer(&hint, arena_adopt(&reader->scratch, path_stem(library_item(i)->path)));
    }
    char *cure = hint_take(&hint, "define one with that name");
    read_fault(reader, link->node, "no %s is named \"%.80s\"; %s",
               family ? family->name : link->row->refers_to, hint.suggestion.word, cure);
    free(cure);
}

// An operator's own names come first, from the innermost outward.
static Entry *find_named(const Reader *reader, const Link *link, const Family *family) {
    const char *name = link->node->valuestring;
    for (const Entry *scope = link->owner; scope; scope = scope->parent) {
        bool has_names = scope->own_textures && family == reader->grammar->textures;
        Entry *named = has_names ? names_find(&reader->names, scope->own_textures, name) : NULL;
        if (named)
            return named;
    }
    return names_find(&reader->names, family, name);
}

static void resolve(Reader *reader, const Link *link) {
    const Family *family = linked_family(reader, link->row);
    bool slot = link->row->kind == KIND_TEXTURE;
    Entry *named = find_named(reader, link, family);
    cJSON *block =
        slot && !named ? slot_expand(reader->document, reader->grammar, link->node) : NULL;
    if (named && named->block->type) {
        *link->field = named->block;
        if (slot)
            entry_needs(reader, link->owner, named);
    } else if (named) {
        link->owner->faulty = true;
    } else if (block) {
        json_assign(link->node, block);
        read_inline_texture(reader, link->row, link->node, link->field);
    } else {
        report_dangling(reader, link, family);
    }
}

void resolve_links(Reader *reader) {
    // Reading a texture may add links, and move them.
    for (size_t i = 0; i < reader->links.count; i++) {
        Link link = reader->links.items[i];
        reader->entry = link.owner;
        reader->path.count = 0;
        text_append(&reader->path, link.path);
        // A default's node is shared, and an earlier link may have expanded it.
        if (cJSON_IsString(link.node))
            resolve(reader, &link);
        else
            read_inline_texture(reader, link.row, link.node, link.field);
    }
}
