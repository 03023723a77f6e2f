// An operator and the textures below it, as a straight run of steps. A texture that several
// operators read at the same place is one step, and so it is evaluated once.
#pragma once

#include "base/text.h"
#include "program/fields.h"
#include "program/slot.h"

// Compile time grows with the reads, and a program has 32 samplers for all of its slots.
enum { MAX_GRAPH_READS = 96, MAX_GRAPH_SAMPLERS = 20 };

// A texture in a role. Its parameters are declared and bound once, wherever it is read.
typedef struct {
    const Block *texture;
    SlotRole role;
} GraphNode;

typedef struct {
    size_t node;
    int at, step; // the steps that give its Lookup and its Texel
} GraphRead;

typedef struct {
    const char *name;
    ARRAY(GraphNode) nodes; // the operator itself is the first
    ARRAY(GraphRead) reads;
    // Statements that go from `Lookup step0` to `Texel texel`. They call `NODE_value()` for an
    // operator, and `NODE(Lookup)` for any other texture.
    Text glsl;
    int steps, samplers;
} Graph;

static inline bool texture_is_operator(const Block *texture) {
    return texture_type(texture)->inputs;
}

// It stops soon after MAX_GRAPH_READS. `name` must outlive the result.
Graph graph_of(const Block *texture, SlotRole role, const char *name);
void graph_node_name(const Graph *graph, size_t node, char name[FIELD_NAME_SIZE]);
void graph_free(Graph *graph);
