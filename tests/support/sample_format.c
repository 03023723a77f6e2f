#include "support/sample_format.h"

#include <stdlib.h>
#include <string.h>

#include "params/edit.h"

static const Family part_family;
static int finished_count;

static void finish_part(void *values, Reader *reader) {
    Part *part = values;
    part->finished = ++finished_count;
    float low, high;
    reader_span(reader, &part->size, &low, &high);
    if (reader_given(reader, "length") && part->length > 0 && part->length < high)
        reader_fault(reader, "length", "shorter than its size");
}

#define SIZE_ROW PARAM_FLOAT(Part, size, 1, 0, 10, "")
#define SLOT_ROW PARAM_TEXTURE(Part, slot, SLOT_COLOR, "")
#define PART_TYPE(word, ...)                                                                       \
    &(const BlockType) {                                                                           \
        .name = word, .params = (const Param[]){__VA_ARGS__, {0}}, .size = sizeof(Part),           \
        .finish = finish_part                                                                      \
    }

static const BlockType *const part_types[] = {
    PART_TYPE("ball", SIZE_ROW, SLOT_ROW, PARAM_LIST(Part, parts, part_family, NULL, "")),
    PART_TYPE("rod", SIZE_ROW, PARAM_FLOAT(Part, length, 2, 0, 10, "")),
    NULL,
};
static const Family part_family = {"part", part_types, "ball"};

static const BlockType *const texture_types[] = {
    PART_TYPE("plain", SIZE_ROW, SLOT_ROW),
    PART_TYPE("image", SIZE_ROW, PARAM_FILE(Part, file, "", .flags = PARAM_REQUIRED)),
    NULL,
};
static const Family sample_textures = {"texture", texture_types, NULL};

static const Choices modes = {"mode", (const char *const[]){"quad", "hex", NULL}};
static const Choices centers = {"center", (const char *const[]){"center", NULL}};

static const Param filling_params[] = {
    PARAM_FLOAT(Filling, level, 0.75, 0, 1, ""),
    PARAM_COLOR(Filling, tint, "#ffffff", ""),
    {0},
};

static const Param sample_params[] = {
    PARAM_BOOL(Sample, flag, true, ""),
    PARAM_INT(Sample, count, 3, 0, 100, ""),
    PARAM_INT2(Sample, pair, "[4, 5]", 1, 64, "", .flags = PARAM_SPLAT | PARAM_FIXED),
    PARAM_DOUBLE(Sample, rate, 24, 1, 1000, ""),
    PARAM_FLOAT(Sample, amount, 0.5, 0, 1, ""),
    PARAM_OPTIONAL_FLOAT(Sample, optional, 0.1, 100, ""),
    PARAM_VEC3(Sample, place, "[1, 2, 3]", -100, 100, ""),
    PARAM_VEC3(Sample, scale, "1", -100, 100, "", .flags = PARAM_SPLAT),
    PARAM_COLOR(Sample, color, "#ff8000", ""),
    PARAM_COLORS(Sample, palette, "[\"#000000\", \"#ffffff\"]", ""),
    PARAM_CHOICE(Sample, mode, "hex", modes, ""),
    PARAM_STRING(Sample, label, ""),
    PARAM_FILE(Sample, file, ""),
    PARAM_GROUP(Sample, filling, Filling, filling_params, ""),
    {.key = "focus",
     .kind = KIND_FLOAT,
     .offset = offsetof(Sample, distance),
     .max = 100,
     .flags = PARAM_OR_NEXT},
    PARAM_CHOICE(Sample, center, "center", centers, "", .flags = PARAM_OR_NEXT),
    PARAM_REFERENCE(Sample, subject, "part", ""),
    PARAM_TEXTURE(Sample, slot, SLOT_COLOR, ""),
    PARAM_BLOCK(Sample, part, part_family, "{\"type\": \"rod\", \"size\": 2}", ""),
    PARAM_LIST(Sample, parts, part_family, NULL, "", .max = 4),
    PARAM_MAP(Sample, textures, sample_textures, ""),
    PARAM_NUMBERS(Sample, times, 0, 10, ""),
    PARAM_FILES(Sample, folders, ""),
    PARAM_DEFINES(Sample, defines, ""),
    PARAM_UNIFORMS(Sample, uniforms, ""),
    {0},
};

static const BlockType sample_type = {
    .name = "sample", .params = sample_params, .size = sizeof(Sample)};
static const Family sample_family = {"sample", (const BlockType *const[]){&sample_type, NULL},
                                     NULL};

const Grammar sample_grammar = {
    .root = &sample_family,
    .textures = &sample_textures,
    .referable = (const Family *const[]){&sample_textures, &part_family, NULL},
};

static const char *requoted(SampleLoad *load, const char *text, char from, char to) {
    char *copy = arena_strdup(&load->document.arena, text);
    for (char *quote = copy; (quote = strchr(quote, from));)
        *quote = to;
    return copy;
}

static cJSON *parse(SampleLoad *load, const char *json, const char *file) {
    return document_parse(&load->document, requoted(load, json, '\'', '"'),
                          document_add_origin(&load->document, file, file));
}

SampleLoad *sample_load(const char *base, const char *json, const char *const *overrides) {
    SampleLoad *load = mem_alloc(1, sizeof *load);
    Document *document = &load->document;
    document->error = &load->error;
    document->root = parse(load, json, "main.json");
    cJSON *under = base && document->root ? parse(load, base, "lib/base.json") : NULL;
    if (under) {
        edit_merge(&sample_grammar, under, document->root);
        document->root = under;
    }
    if (!document->root)
        return load;
    for (; overrides && *overrides; overrides++)
        edit_override(document, &sample_grammar, requoted(load, *overrides, '\'', '"'), NULL);
    reading_start(&load->reading, document, &sample_grammar);
    load->values = document->faults ? NULL : load->reading.root.values;
    return load;
}

void sample_free(SampleLoad *load) {
    if (!load)
        return;
    reading_free(&load->reading);
    document_free(&load->document);
    error_clear(&load->error);
    free(load);
}

const char *sample_text(SampleLoad *load) {
    Text text = {0};
    json_print_line(&text, load->document.root);
    return requoted(load, arena_adopt(&load->document.arena, text_take(&text)), '"', '\'');
}

const Part *sample_part(const Block *block) {
    return block->values;
}
