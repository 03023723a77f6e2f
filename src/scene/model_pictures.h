// Recasts the separate maps of the older model formats as the packed ones of glTF. All the
// pictures have 8 or 16 bits a sample.
#pragma once

#include "image/image.h"

// `color` may be NULL, for white. The opacity is a picture's alpha, or without one its grey.
Image picture_with_opacity(const Image *color, const Image *opacity);
// Roughness in green and metalness in blue. One of the two may be NULL, for 1.
Image picture_pack_metallic_roughness(const Image *metallic, const Image *roughness);

// Exporters put both normal maps and height maps where a bump map belongs.
bool picture_is_normal_map(const Image *image);
// White stands `depth` above black, in widths of the picture, which tiles.
Image picture_normals_from_heights(const Image *heights, float depth);
