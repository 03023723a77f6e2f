// Reads one key: picks its form, supplies its default, and fills its field.
#include <math.h>
#include <string.h>

#include "base/file.h"
#include "params/reader_state.h"

cJSON *read_default(Reader *reader, const Param *row) {
    if (!row->fallback)
        return NULL;
    cJSON *node = names_find(&reader->parsed_defaults, NULL, row->fallback);
    if (node)
        return node;
    node = json_stamp(cJSON_Parse(row->fallback), 0);
    if (!node) {
        read_fault(reader, NULL, "the built-in default %s is not JSON", row->fallback);
        return NULL;
    }
    names_add(&reader->parsed_defaults, NULL, row->fallback, node);
    ARRAY_PUSH(reader->defaults, node);
    return node;
}

void offer_choices(Hint *hint, const Param *row) {
    EACH_FORM (form, row)
        for (size_t i = 0; form->kind == KIND_CHOICE && form->choices->values[i]; i++)
            hint_offer(hint, form->choices->values[i]);
}

int read_choice(Reader *reader, const Choices *choices, const cJSON *node) {
    if (!cJSON_IsString(node)) {
        read_mismatch_row(reader, node, &(Param){.kind = KIND_CHOICE, .choices = choices});
        return -1;
    }
    int index = choices_find(choices, node->valuestring);
    if (index < 0) {
        Hint hint = {.suggestion.word = node->valuestring};
        offer_choices(&hint, &(Param){.kind = KIND_CHOICE, .choices = choices});
        read_unknown(reader, node, "value", &hint);
    }
    return index;
}

const char *read_file(Reader *reader, cJSON *node) {
    const char *path = document_path(reader->document, node);
    if (!*node->valuestring || !file_exists(path)) {
        read_fault(reader, node, "there is no file \"%s\"; %s", *node->valuestring ? path : "",
                   strchr(path, '\\') ? "write / between folders"
                                      : "paths are relative to the file that names them");
        return NULL;
    }
    // To file_read(), a bare dash is standard input.
    path = strcmp(path, "-") == 0 ? "./-" : path;
    json_set_path(node, path);
    reader_depends_on(reader, path);
    return path;
}

static void read_group(Reader *reader, const Param *row, cJSON *node, void *field) {
    if (node && !cJSON_IsObject(node))
        read_mismatch_row(reader, node, row);
    else if (node)
        read_check_keys(reader, row->group, node, false, false);
    read_table(reader, row->group, node, field);
}

static void read_scalar(Reader *reader, const Param *row, cJSON *node, void *field) {
    if (cJSON_IsObject(node) && row_animates(row))
        read_track(reader, &(Numeric){1, 0, 1, .boolean = true}, node, &(double){0.5}, field);
    else if (row->kind == KIND_BOOL ? !cJSON_IsBool(node) : !cJSON_IsString(node))
        read_mismatch_row(reader, node, row);
    else if (row->kind == KIND_BOOL)
        *(bool *)field = cJSON_IsTrue(node);
    else if (row->kind == KIND_FILE)
        *(const char **)field = read_file(reader, node);
    else
        *(const char **)field = arena_strdup(reader->arena, node->valuestring);
}

static void read_value(Reader *reader, const Param *row, cJSON *node, void *field) {
    switch (row->kind) {
    case KIND_BOOL:
    case KIND_STRING:
    case KIND_FILE:
        read_scalar(reader, row, node, field);
        break;
    case KIND_CHOICE:
        *(int *)field = read_choice(reader, row->choices, node);
        break;
    case KIND_COLORS:
        read_colors(reader, row, node, field);
        break;
    case KIND_UNIFORMS:
        read_uniforms(reader, row, node, field);
        break;
    case KIND_NUMBERS:
        read_number_list(reader, row, node, field);
        break;
    case KIND_FILES:
        read_files(reader, row, node, field);
        break;
    case KIND_DEFINES:
        read_defines(reader, row, node, field);
        break;
    case KIND_TEXTURE:
    case KIND_REFERENCE:
        read_link(reader, row, node, field);
        break;
    case KIND_GROUP:
        read_group(reader, row, node, field);
        break;
    case KIND_BLOCK:
        if (!cJSON_IsFalse(node) || row->fallback || !family_is_plain(row->family))
            read_block(reader, row->family, node, field, false);
        break;
    case KIND_LIST:
    case KIND_MAP:
        read_list(reader, row, node, field);
        break;
    default:
        read_numeric(reader, row, node, field);
    }
}

static void unset(Reader *reader, const Param *row, void *field) {
    if (row->kind == KIND_GROUP) {
        read_group(reader, row, NULL, field);
    } else if (row->kind == KIND_CHOICE) {
        *(int *)field = -1;
    } else if (row->kind == KIND_DOUBLE) {
        *(double *)field = NAN;
    } else if (!row_is_whole(row)) {
        size_t floats = row->kind == KIND_COLORS ? 3 * row->count : (size_t)row_components(row);
        for (size_t i = 0; i < floats; i++)
            ((float *)field)[i] = NAN;
    }
}

static void no_form_fits(Reader *reader, const Param *row, const cJSON *node) {
    Hint hint = {.suggestion.word = cJSON_IsString(node) ? node->valuestring : ""};
    offer_choices(&hint, row);
    if (hint.suggestion.best)
        read_unknown(reader, node, "value", &hint);
    else
        read_mismatch_row(reader, node, row);
    text_free(&hint.listed);
}

void read_key(Reader *reader, const Param *row, const cJSON *parent, void *values) {
    cJSON *node = json_get(parent, row->key);
    const Param *chosen = node ? row_form_for(row, node) : row_default_form(row);
    if (node && !chosen)
        no_form_fits(reader, row, node);
    if (!node && row->flags & PARAM_REQUIRED)
        read_fault(reader, parent ? parent : reader->entry->node, "this key is missing; give %s",
                   (char *)arena_adopt(&reader->scratch, row_expects(row)));
    if (!node && chosen)
        node = read_default(reader, chosen);
    EACH_FORM (form, row)
        if (form != chosen || form->kind != KIND_GROUP)
            unset(reader, form, (char *)values + form->offset);
    if (node && chosen)
        read_value(reader, chosen, node, (char *)values + chosen->offset);
}
