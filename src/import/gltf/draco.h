// Draco's decoder, whose own interface is C++.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct DracoGeometry DracoGeometry;

// NULL if the bytes are no mesh or point cloud.
DracoGeometry *draco_decode(const char *bytes, size_t size);
void draco_free(DracoGeometry *geometry);

size_t draco_vertex_count(const DracoGeometry *geometry);
// Three to a triangle; none in a point cloud.
size_t draco_index_count(const DracoGeometry *geometry);
void draco_read_indices(const DracoGeometry *geometry, uint32_t *indices);

// How many numbers a vertex has in the attribute with this unique id; 0 if there is none.
size_t draco_attribute_width(const DracoGeometry *geometry, uint32_t id);
// Numbers that are stored as whole ones are divided by `normalizer`.
bool draco_read_attribute(DracoGeometry *geometry, uint32_t id, float normalizer, float *values);

#ifdef __cplusplus
}
#endif
