#include "program/graph.h"

#include <stdio.h>
#include <stdlib.h>

void graph_node_name(const Graph *graph, size_t node, char name[FIELD_NAME_SIZE]) {
    snprintf(name, FIELD_NAME_SIZE, "%s_node%zu", graph->name, node);
}

static size_t node_for(Graph *graph, const Block *texture, SlotRole role) {
    role = prepared_role(texture, role);
    ARRAY_EACH (const GraphNode, node, graph->nodes)
        if (node->texture == texture && node->role == role)
            return (size_t)(node - graph->nodes.items);
    if (texture_type(texture)->prepare)
        graph->samplers += 1 + texture_plane_count(texture);
    ARRAY_PUSH(graph->nodes, (GraphNode){texture, role});
    return graph->nodes.count - 1;
}

// Starts a statement that gives a new step its value.
static int begin_step(Graph *graph, const char *type) {
    text_printf(&graph->glsl, "    %s step%d = ", type, ++graph->steps);
    return graph->steps;
}

static void append_arguments(Graph *graph, const char *name, int at, const int *inputs,
                             size_t count) {
    text_printf(&graph->glsl, "(%s_value(), step%d", name, at);
    for (size_t i = 0; i < count; i++)
        text_printf(&graph->glsl, ", step%d", inputs[i]);
    text_append(&graph->glsl, ")");
}

static int read_input(Graph *graph, const Block *texture, SlotRole role, int at);

static int read_operator(Graph *graph, GraphNode node, const char *name, int at) {
    Text *glsl = &graph->glsl;
    if (texture_is_placed(node.texture)) {
        int placed = begin_step(graph, "Lookup");
        text_printf(glsl, "placed_lookup(PLACEMENT_OF(%s_value()), step%d);\n", name, at);
        at = placed;
    }
    TextureInputs inputs = texture_type(node.texture)->inputs(node.texture->values, node.role);
    int steps[MAX_TEXTURE_INPUTS];
    for (size_t i = 0; i < inputs.count; i++) {
        const TextureInput *input = &inputs.items[i];
        int where = at;
        if (input->lookup) {
            where = begin_step(graph, "Lookup");
            text_append(glsl, input->lookup);
            append_arguments(graph, name, at, steps, i);
            text_append(glsl, ";\n");
        }
        steps[i] = read_input(graph, input->texture, input->role, where);
        if (input->adapt) {
            int adapted = begin_step(graph, "Texel");
            text_printf(glsl, "%s(step%d, step%d);\n", input->adapt, where, steps[i]);
            steps[i] = adapted;
        }
    }
    int step = begin_step(graph, "Texel");
    text_printf(glsl, "OPERATOR_RESULT(%s_value(), %s_texel", name, node.texture->type->name);
    append_arguments(graph, name, at, steps, inputs.count);
    text_append(glsl, ");\n");
    return step;
}

static int read_node(Graph *graph, const Block *texture, SlotRole role, int at) {
    size_t node = node_for(graph, texture, role);
    ARRAY_EACH (const GraphRead, read, graph->reads)
        if (read->node == node && read->at == at)
            return read->step;
    if (graph->reads.count > MAX_GRAPH_READS)
        return 0;
    char name[FIELD_NAME_SIZE];
    graph_node_name(graph, node, name);
    int step;
    if (texture_is_operator(texture)) {
        step = read_operator(graph, graph->nodes.items[node], name, at);
    } else {
        step = begin_step(graph, "Texel");
        text_printf(&graph->glsl, "%s(step%d);\n", name, at);
    }
    ARRAY_PUSH(graph->reads, (GraphRead){node, at, step});
    return step;
}

// A picture is read twice, since its colour is decoded from sRGB and its heights are not.
static int read_picture(Graph *graph, const Block *texture, SlotRole role, int at) {
    int color = read_node(graph, texture, role == SLOT_HEIGHT ? SLOT_COLOR : role, at);
    int heights = read_node(graph, texture, SLOT_HEIGHT, at), step = begin_step(graph, "Texel");
    text_printf(&graph->glsl, "with_heights(step%d, step%d);\n", color, heights);
    return step;
}

static int read_input(Graph *graph, const Block *texture, SlotRole role, int at) {
    if (texture)
        return texture_type(texture)->picture ? read_picture(graph, texture, role, at)
                                              : read_node(graph, texture, role, at);
    int step = begin_step(graph, "Texel");
    text_append(&graph->glsl, "blank_texel();\n");
    return step;
}

Graph graph_of(const Block *texture, SlotRole role, const char *name) {
    Graph graph = {.name = name};
    int last = read_node(&graph, texture, role, 0);
    text_printf(&graph.glsl, "    Texel texel = with_normal(step0, step%d);\n", last);
    return graph;
}

void graph_free(Graph *graph) {
    free(graph->nodes.items);
    free(graph->reads.items);
    text_free(&graph->glsl);
}
