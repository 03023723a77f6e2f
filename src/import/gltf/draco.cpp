#include "import/gltf/draco.h"

#include <draco/compression/decode.h>

struct DracoGeometry {
    std::unique_ptr<draco::PointCloud> points;
    const draco::Mesh *mesh; // the same, if it has faces
};

DracoGeometry *draco_decode(const char *bytes, size_t size) try {
    draco::DecoderBuffer buffer;
    buffer.Init(bytes, size);
    auto type = draco::Decoder::GetEncodedGeometryType(&buffer);
    auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!type.ok() || !decoded.ok())
        return nullptr;
    auto *geometry = new DracoGeometry{std::move(decoded).value(), nullptr};
    if (type.value() == draco::TRIANGULAR_MESH)
        geometry->mesh = static_cast<const draco::Mesh *>(geometry->points.get());
    return geometry;
} catch (const std::exception &) {
    return nullptr;
}

void draco_free(DracoGeometry *geometry) {
    delete geometry;
}

size_t draco_vertex_count(const DracoGeometry *geometry) {
    return geometry->points->num_points();
}

size_t draco_index_count(const DracoGeometry *geometry) {
    return geometry->mesh ? 3 * size_t{geometry->mesh->num_faces()} : 0;
}

void draco_read_indices(const DracoGeometry *geometry, uint32_t *indices) {
    for (draco::FaceIndex face(0); geometry->mesh && face < geometry->mesh->num_faces(); ++face)
        for (const draco::PointIndex &corner : geometry->mesh->face(face))
            *indices++ = corner.value();
}

size_t draco_attribute_width(const DracoGeometry *geometry, uint32_t id) {
    const draco::PointAttribute *attribute = geometry->points->GetAttributeByUniqueId(id);
    return attribute ? static_cast<uint8_t>(attribute->num_components()) : 0;
}

bool draco_read_attribute(DracoGeometry *geometry, uint32_t id, float normalizer, float *values) {
    draco::PointCloud &points = *geometry->points;
    draco::PointAttribute &attribute = *points.attribute(points.GetAttributeIdByUniqueId(id));
    // Encoders disagree on this flag, and the accessor has the last word.
    attribute.set_normalized(false);
    float divisor = draco::IsDataTypeIntegral(attribute.data_type()) ? normalizer : 1;
    size_t width = draco_attribute_width(geometry, id);
    for (draco::PointIndex point(0); point < points.num_points(); ++point) {
        draco::AttributeValueIndex index = attribute.mapped_index(point);
        if (index.value() >= attribute.size() || !attribute.ConvertValue(index, values))
            return false;
        for (size_t k = 0; k < width; k++)
            *values++ /= divisor;
    }
    return true;
}
