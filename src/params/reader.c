// The order of a reading (values, then links, then each type's finish()), and what finish() may
// ask.
#include "params/reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "params/defaults.h"
#include "params/reader_state.h"

const cJSON *read_given(const Reader *reader, const char *key) {
    const cJSON *node = reader->entry->node;
    char *copy = mem_strdup(key), *rest = copy;
    while (node && rest) {
        const char *word = strsep(&rest, ".");
        node = cJSON_IsArray(node) ? cJSON_GetArrayItem(node, (int)strtol(word, NULL, 10))
                                   : json_get(node, word);
    }
    free(copy);
    return node;
}

bool reader_given(const Reader *reader, const char *key) {
    return read_given(reader, key);
}

bool reader_is_default(const Reader *reader, const char *key, const char *name) {
    const cJSON *node = json_get(read_given(reader, key), name);
    return node && reader->document->origins.items[json_origin(node)].built_in;
}

void reader_fault(Reader *reader, const char *key, const char *format, ...) {
    Text path = {0};
    text_append(&path, reader->entry->path);
    if (key)
        json_path_enter(&path, key);
    const cJSON *node = key ? read_given(reader, key) : NULL;
    va_list arguments;
    va_start(arguments, format);
    document_vfault(reader->document, node ? node : reader->entry->node, text_string(&path), format,
                    arguments);
    va_end(arguments);
    text_free(&path);
    reader->entry->faulty = true;
}

void reader_report(Reader *reader, Error *error) {
    if (error->status == STATUS_OK)
        return;
    if (++reader->document->faults <= MAX_FAULTS)
        error_add(reader->document->error, error->status, "%s", text_string(&error->message));
    reader->entry->faulty = true;
    error_clear(error);
}

Arena *reader_arena(const Reader *reader) {
    return reader->arena;
}

void reader_depends_on(Reader *reader, const char *path) {
    if (!file_is_folder(path))
        document_add_file(reader->document, path);
}

bool reader_span(const Reader *reader, const float *field, float *low, float *high) {
    *low = *high = *field;
    for (size_t i = reader->entry->first_track; i < reader->entry->end_track; i++) {
        const Track *track = &reader->reading->tracks.items[i];
        for (int component = 0; component < track->components; component++) {
            if ((const float *)track->field + component != field)
                continue;
            double least, greatest;
            track_span(track, component, &least, &greatest);
            *low = (float)least;
            *high = (float)greatest;
            return true;
        }
    }
    return false;
}

bool reader_strict(const Reader *reader) {
    return reader->document->strict;
}

bool reader_requires_files(const Reader *reader) {
    return reader->document->strict || reader->document->requires_files;
}

bool reader_defers_import(Reader *reader) {
    return reader->document->deferred = reader->document->defers_imports;
}

const void *reader_top_level(const Reader *reader, const char *key) {
    const Block *root = &reader->reading->root;
    const Param *row = table_find(root->type->params, key);
    return row ? (const char *)root->values + row->offset : NULL;
}

const Document *reader_document(const Reader *reader) {
    return reader->document;
}

const Reading *reader_reading(const Reader *reader) {
    return reader->reading;
}

const Block *reader_block(const Reader *reader) {
    return reader->entry->block;
}

static void finish(Reader *reader, Entry *entry);

static void finish_need(Reader *reader, Entry *entry, Entry *needed) {
    finish(reader, needed);
    reader->entry = entry;
    if (needed->stage == ENTRY_FINISHING)
        reader_fault(reader, NULL, "it reads \"%s\", which leads back to it; break the cycle",
                     needed->path);
    // A finish() may count on its textures. Nested blocks at least have their type and values.
    if (needed->faulty && needed->family == reader->grammar->textures)
        entry->faulty = true;
    if (needed->texture_chain > entry->texture_chain)
        entry->texture_chain = needed->texture_chain;
}

static void finish(Reader *reader, Entry *entry) {
    if (entry->stage != ENTRY_READ)
        return;
    entry->stage = ENTRY_FINISHING;
    int texture = entry->family == reader->grammar->textures;
    reader->textures_open += texture;
    if (reader->textures_open > MAX_TEXTURE_CHAIN) // going on could exhaust the stack
        entry->texture_chain = MAX_TEXTURE_CHAIN;
    else
        for (const Need *need = entry->needs; need; need = need->next)
            finish_need(reader, entry, need->entry);
    reader->textures_open -= texture;
    entry->stage = ENTRY_FINISHED;
    reader->entry = entry;
    if (texture && ++entry->texture_chain > MAX_TEXTURE_CHAIN && !entry->faulty)
        reader_fault(reader, NULL, "more than %d textures read one another; shorten the chain",
                     MAX_TEXTURE_CHAIN);
    const BlockType *type = entry->block->type;
    if (!type || (entry->faulty && !type->finish_always))
        return;
    if (type->release)
        ARRAY_PUSH(reader->reading->finished, *entry->block);
    if (type->finish)
        type->finish(entry->block->values, reader);
    for (const Param *row = type->params; row && row->key; row++)
        if (row->finish)
            row->finish(entry->block->values, reader);
}

static void reader_free(Reader *reader) {
    ARRAY_EACH (cJSON *, node, reader->defaults)
        cJSON_Delete(*node);
    free(reader->defaults.items);
    free(reader->entries.items);
    free(reader->links.items);
    names_free(&reader->names);
    names_free(&reader->parsed_defaults);
    text_free(&reader->path);
    arena_free(&reader->scratch);
}

void reading_start(Reading *reading, Document *document, const Grammar *grammar) {
    Reader reader = {
        .document = document, .grammar = grammar, .reading = reading, .arena = &document->arena};
    Entry *root = read_block(&reader, grammar->root, document->root, &reading->root, false);
    resolve_links(&reader);
    finish(&reader, root);
    if (document->faults == reader.idle_faults)
        check_needs(&reader);
    reader_free(&reader);
}

void reading_set_moment(const Reading *reading, const Moment *moment) {
    ARRAY_EACH (const Track, track, reading->tracks)
        track_apply(track, moment);
}

void reading_free(Reading *reading) {
    for (size_t i = reading->finished.count; i-- > 0;)
        reading->finished.items[i].type->release(reading->finished.items[i].values);
    free(reading->finished.items);
    free(reading->tracks.items);
}
