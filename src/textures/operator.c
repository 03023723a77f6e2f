#include "textures/operator.h"

#include "params/block.h"
#include "params/table.h"
#include "program/graph.h"

// Hashing a block walks every path through its graph, however many of them are shared.
enum { MAX_GRAPH_PATHS = 10000 };

static unsigned inherited_traits(const Block *block) {
    unsigned any = 0, all = TEXTURE_FILTERED;
    EACH_KEY (row, block->type->params) {
        const char *field = (const char *)block->values + row->offset;
        const Block *input = row->kind == KIND_TEXTURE ? *(const Block *const *)field : NULL;
        if (!input)
            continue;
        unsigned traits = texture_traits(input, SLOT_COLOR);
        any |= traits | (texture_type(input)->picture ? TEXTURE_HOLDS_PICTURES : 0U);
        all &= traits;
    }
    return (any & (TEXTURE_REPLAYS | TEXTURE_HOLDS_PICTURES)) | all;
}

static void count_block(const Block *block, void *count) {
    *(size_t *)count += texture_type(block) != NULL;
}

static void check_size(const Block *block, Reader *reader) {
    size_t paths = 0;
    block_visit(block, count_block, &paths);
    Graph graph = texture_is_operator(block) ? graph_of(block, SLOT_COLOR, "") : (Graph){0};
    if (graph.reads.count > MAX_GRAPH_READS)
        reader_fault(reader, NULL,
                     "the graph reads more than the limit of %d textures for each pixel; bake a "
                     "part of it, and use that file",
                     MAX_GRAPH_READS);
    else if (graph.samplers > MAX_GRAPH_SAMPLERS)
        reader_fault(reader, NULL,
                     "the graph needs %d samplers, and the limit is %d; use fewer blurs, pictures "
                     "and patterns of cells",
                     graph.samplers, MAX_GRAPH_SAMPLERS);
    else if (paths > MAX_GRAPH_PATHS)
        reader_fault(reader, NULL,
                     "written out without names, the graph would have more than the limit of %d "
                     "textures; bake a part of it, and use that file",
                     MAX_GRAPH_PATHS);
    graph_free(&graph);
}

void operator_finish(void *values, Reader *reader, unsigned (*maps)(const void *, SlotRole)) {
    Operator *base = values;
    const Block *block = reader_block(reader);
    unsigned inherited = inherited_traits(block);
    for (SlotRole role = SLOT_COLOR; role <= SLOT_HEIGHT; role++) {
        base->traits[role] = (maps(values, role) & TEXTURE_MAPS) | inherited;
        if (!isnan(base->depth)) // asks for bumps even of a picture's brightness
            base->traits[role] |= TEXTURE_RELIEF;
    }
    check_size(block, reader);
}

unsigned operator_traits(const void *values, SlotRole role) {
    return ((const Operator *)values)->traits[role];
}

unsigned maps_of_regraded(const Block *source, SlotRole role) {
    unsigned incidental = role == SLOT_DATA ? TEXTURE_RELIEF | TEXTURE_FINISH : 0;
    return texture_traits(source, role) & ~incidental;
}
