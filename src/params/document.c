#include "params/document.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "params/limits.h"
#include "params/syntax.h"

void document_free(Document *document) {
    cJSON_Delete(document->root);
    free(document->origins.items);
    free(document->files.items);
    names_free(&document->known_files);
    arena_free(&document->arena);
}

int document_add_origin(Document *document, const char *label, const char *file) {
    Arena *arena = &document->arena;
    ARRAY_PUSH(document->origins, (Origin){.label = arena_strdup(arena, label),
                                           .file = file ? arena_strdup(arena, file) : NULL});
    return (int)document->origins.count - 1;
}

void document_add_file(Document *document, const char *path) {
    if (names_find(&document->known_files, NULL, path))
        return;
    char *kept = arena_strdup(&document->arena, path);
    names_add(&document->known_files, NULL, kept, kept);
    ARRAY_PUSH(document->files, kept);
}

// Uses up `line`. Users' text in it must not steer the terminal, or pass for another fault.
static char *tamed(Text *line) {
    Text tame = {0};
    ARRAY_EACH (const char, letter, *line) {
        if (*letter == '\n')
            text_append(&tame, "\n  ");
        else
            text_append_bytes(&tame, (unsigned char)*letter < ' ' ? "?" : letter, 1);
    }
    text_free(line);
    return text_take(&tame);
}

static void report(Document *document, Text *line) {
    char *message = tamed(line);
    error_add(document->error, STATUS_BAD_INPUT, "%s", message);
    free(message);
}

static void drop_duplicates(Document *document, cJSON *node, Text *path) {
    NameTable keys = {0};
    size_t index = 0;
    for (cJSON *child = node->child, *next; child; child = next, index++) {
        next = child->next;
        size_t length = child->string ? json_path_enter(path, child->string)
                                      : json_path_enter_item(path, child, index);
        if (child->string && names_add(&keys, NULL, child->string, child)) {
            document_fault(document, child, text_string(path), "duplicate key; give it only once");
            cJSON_Delete(cJSON_DetachItemViaPointer(node, child));
        } else {
            drop_duplicates(document, child, path);
        }
        json_path_leave(path, length);
    }
    names_free(&keys);
}

cJSON *document_parse(Document *document, const char *text, int origin) {
    char *plain = mem_strdup(text);
    SyntaxFault fault = {1, 1, "out of memory"}; // all that cJSON has left to fail on
    cJSON *tree = syntax_clean(plain, &fault) ? json_stamp(cJSON_Parse(plain), origin) : NULL;
    free(plain);
    if (!tree) {
        Text line = {0};
        text_printf(&line, "%s:%d:%d: %s", document->origins.items[origin].label, fault.line,
                    fault.column, fault.message);
        report(document, &line);
        document->faults++;
        return NULL;
    }
    Text path = {0};
    drop_duplicates(document, tree, &path);
    text_free(&path);
    return tree;
}

const char *document_path(Document *document, const cJSON *node) {
    const char *file = document->origins.items[json_origin(node)].file;
    if (!file || json_is_path(node))
        return arena_strdup(&document->arena, node->valuestring);
    return arena_adopt(&document->arena, path_beside(file, node->valuestring));
}

void document_vfault(Document *document, const cJSON *node, const char *place, const char *format,
                     va_list arguments) {
    if (++document->faults > MAX_FAULTS + 1)
        return;
    Text line = {0};
    text_printf(&line, "%s: ", document->origins.items[json_origin(node)].label);
    if (document->faults > MAX_FAULTS) {
        text_printf(&line, "there are more than %d faults; mend these first", MAX_FAULTS);
    } else {
        text_printf(&line, "%s%s", place, *place ? ": " : "");
        text_vprintf(&line, format, arguments);
    }
    report(document, &line);
}

void document_fault(Document *document, const cJSON *node, const char *place, const char *format,
                    ...) {
    va_list arguments;
    va_start(arguments, format);
    document_vfault(document, node, place, format, arguments);
    va_end(arguments);
}

void document_warn(const Document *document, const cJSON *node, const char *place,
                   const char *message) {
    Text line = {0};
    text_printf(&line, "%s: %s: %s", document->origins.items[json_origin(node)].label, place,
                message);
    char *tame = tamed(&line);
    warning("%s", tame);
    free(tame);
}
