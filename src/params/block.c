#include "params/block.h"

#include <stdlib.h>

#include "base/hash.h"
#include "params/reader.h"
#include "params/table.h"

// The block that callers get is the first thing in this.
typedef struct {
    Reading reading;
    Document document;
} LooseBlock;

static Block *read_loose(const Family *family, const char *json, const Family *textures,
                         Error *error, bool *ok) {
    LooseBlock *loose = mem_alloc(1, sizeof *loose);
    Document *document = &loose->document;
    document->error = error;
    document->root =
        document_parse(document, json, document_add_origin(document, family->name, NULL));
    if (document->root)
        reading_start(&loose->reading, document, &(Grammar){.root = family, .textures = textures});
    *ok = !document->faults;
    return &loose->reading.root;
}

Block *block_create(const BlockType *type) {
    Family family = {type->name, (const BlockType *const[]){type, NULL}, NULL};
    Error missing = {0};
    bool complete;
    Block *block = read_loose(&family, "{}", NULL, &missing, &complete);
    error_clear(&missing);
    return block;
}

Block *block_parse(const Family *family, const char *json, const Family *textures, Error *error) {
    bool ok;
    Block *block = read_loose(family, json, textures, error, &ok);
    if (ok)
        return block;
    block_free(block);
    return NULL;
}

void block_set_moment(Block *block, const Moment *moment) {
    reading_set_moment(&((LooseBlock *)block)->reading, moment);
}

void block_free(Block *block) {
    LooseBlock *loose = (LooseBlock *)block;
    if (!loose)
        return;
    reading_free(&loose->reading);
    document_free(&loose->document);
    free(loose);
}

// The blocks that a field holds or reads.
static BlockList blocks_in(const Param *row, const void *field) {
    if (row->kind == KIND_LIST || row->kind == KIND_MAP)
        return *(const BlockList *)field;
    Block *one = row->kind == KIND_TEXTURE ? *(Block *const *)field
                 : row->kind == KIND_BLOCK ? (Block *)field
                                           : NULL;
    return (BlockList){one, one ? 1 : 0};
}

static uint64_t hash_text(uint64_t hash, const char *text) {
    return text ? hash_string(hash, text) : hash_bytes(hash, "", 1);
}

static uint64_t hash_table(uint64_t hash, const Param *table, const char *values);

static uint64_t hash_field(uint64_t hash, const Param *row, const void *field) {
    switch (row->kind) {
    case KIND_BOOL:
        return hash_bytes(hash, field, sizeof(bool));
    case KIND_DOUBLE:
        return hash_bytes(hash, field, sizeof(double));
    case KIND_CHOICE:
        return hash_bytes(hash, field, sizeof(int));
    case KIND_COLORS:
        return hash_bytes(hash, field, row->count * sizeof(vec3s));
    case KIND_STRING:
    case KIND_FILE:
        return hash_text(hash, *(const char *const *)field);
    case KIND_REFERENCE: {
        const Block *target = *(const Block *const *)field;
        return hash_text(hash, target ? target->name : NULL);
    }
    case KIND_GROUP:
        return hash_table(hash, row->group, field);
    case KIND_NUMBERS: {
        const NumberList *numbers = field;
        return hash_bytes(hash, numbers->items, numbers->count * sizeof(double));
    }
    case KIND_FILES:
    case KIND_DEFINES:
        ARRAY_EACH (const char *, string, *(const StringList *)field)
            hash = hash_text(hash, *string);
        return hash_text(hash, NULL);
    case KIND_UNIFORMS:
        ARRAY_EACH (const Uniform, uniform, *(const UniformList *)field)
            hash = hash_bytes(hash_string(hash, uniform->name), uniform->value,
                              (size_t)uniform->count * sizeof(float));
        return hash;
    default:
        if (row_components(row))
            return hash_bytes(hash, field, (size_t)row_components(row) * sizeof(float));
        BlockList blocks = blocks_in(row, field);
        ARRAY_EACH (const Block, block, blocks)
            hash = block_hash(hash, block);
        return HASH_VALUE(hash, blocks.count);
    }
}

static uint64_t hash_table(uint64_t hash, const Param *table, const char *values) {
    for (const Param *row = table; row && row->key; row++)
        hash = hash_field(hash, row, values + row->offset);
    return hash;
}

uint64_t block_hash(uint64_t hash, const Block *block) {
    if (!block || !block->type)
        return hash_text(hash, NULL);
    return hash_table(hash_string(hash, block->type->name), block->type->params, block->values);
}

static void visit_table(const Param *table, const char *values, BlockVisitor *visit,
                        void *context) {
    for (const Param *row = table; row && row->key; row++) {
        if (row->kind == KIND_GROUP)
            visit_table(row->group, values + row->offset, visit, context);
        BlockList blocks = blocks_in(row, values + row->offset);
        ARRAY_EACH (const Block, block, blocks)
            block_visit(block, visit, context);
    }
}

void block_visit(const Block *block, BlockVisitor *visit, void *context) {
    if (!block || !block->type)
        return;
    visit(block, context);
    visit_table(block->type->params, block->values, visit, context);
}
