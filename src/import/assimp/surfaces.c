// Assimp's meshes, with their skins and morph targets.
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/srgb.h"
#include "import/assimp/importer.h"
#include "import/assimp/polygon.h"
#include "import/assimp/weld.h"

_Static_assert(sizeof(struct aiVector3D) == sizeof(vec3s), "Assimp must be built for floats");

// Some exporters fill the uvs of a mesh that has none with zeros.
static vec2s *read_uvs(const struct aiMesh *mesh, const ModelMaterial *material) {
    const ModelMap *map = model_leading_map(material);
    int set =
        map && map->uv_set > 0 && map->uv_set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? map->uv_set : 0;
    const struct aiVector3D *given = mesh->mTextureCoords[mesh->mTextureCoords[set] ? set : 0];
    if (!given)
        return NULL;
    vec2s *uvs = mem_alloc(mesh->mNumVertices, sizeof *uvs);
    bool vary = false;
    for (unsigned i = 0; i < mesh->mNumVertices; i++) {
        uvs[i] = (vec2s){{given[i].x, given[i].y}};
        vary |= given[i].x != given[0].x || given[i].y != given[0].y;
    }
    if (vary || map)
        return uvs;
    free(uvs);
    return NULL;
}

// Only glTF's are linear. Assimp gives colours that have no alpha one of 0, and passes on the
// 0 to 255 that some OBJ files use.
static float *read_colors(const struct aiMesh *mesh, ModelFormat format) {
    if (!mesh->mColors[0])
        return NULL;
    size_t count = 4 * (size_t)mesh->mNumVertices;
    float *colors = mem_copy(mesh->mColors[0], count, sizeof *colors), most[2] = {0};
    for (size_t i = 0; i < count; i++)
        most[i % 4 == 3] = maxf(colors[i], most[i % 4 == 3]);
    for (size_t i = 0; i < count; i++) {
        if (i % 4 == 3)
            colors[i] = most[1] > 0 ? colors[i] : 1;
        else if (format != FORMAT_GLTF)
            colors[i] = srgb_to_linear(colors[i] / (most[0] > 2 ? 255.0f : 1.0f));
    }
    return colors;
}

static uint64_t *read_motions(const struct aiMesh *mesh) {
    if (!mesh->mNumBones && !mesh->mNumAnimMeshes)
        return NULL;
    uint64_t *motions = mem_alloc(mesh->mNumVertices, sizeof *motions);
    for (unsigned joint = 0; joint < mesh->mNumBones; joint++)
        for (unsigned i = 0; i < mesh->mBones[joint]->mNumWeights; i++) {
            struct aiVertexWeight weight = mesh->mBones[joint]->mWeights[i];
            if (weight.mVertexId < mesh->mNumVertices)
                motions[weight.mVertexId] =
                    HASH_VALUE(HASH_VALUE(motions[weight.mVertexId], joint), weight.mWeight);
        }
    for (unsigned target = 0; target < mesh->mNumAnimMeshes; target++) {
        const struct aiAnimMesh *morph = mesh->mAnimMeshes[target];
        for (unsigned i = 0; morph->mVertices && i < mesh->mNumVertices && i < morph->mNumVertices;
             i++)
            motions[i] = HASH_VALUE(motions[i], morph->mVertices[i]);
    }
    return motions;
}

static bool read_corners(const struct aiMesh *mesh, Indices *corners) {
    ARRAY_RESERVE(*corners, 3 * (size_t)mesh->mNumFaces);
    for (unsigned i = 0; mesh->mFaces && i < mesh->mNumFaces; i++) {
        const struct aiFace *face = &mesh->mFaces[i];
        if (face->mNumIndices < 3)
            continue;
        for (unsigned k = 0; k < face->mNumIndices; k++)
            if (face->mIndices[k] >= mesh->mNumVertices)
                return false;
        size_t end = corners->count + 3 * ((size_t)face->mNumIndices - 2);
        ARRAY_RESERVE(*corners, end);
        polygon_triangulate((const vec3s *)mesh->mVertices, face->mIndices, face->mNumIndices,
                            corners->items + corners->count);
        corners->count = end;
    }
    return true;
}

// Assimp lists the vertices of each joint; posing needs the joints of each vertex.
static void add_skin(const Importer *importer, const struct aiMesh *mesh, const Indices *sources,
                     ModelSurface *surface) {
    typedef struct {
        ARRAY(ModelInfluence) influences;
        float total;
    } Bound;
    Bound *bound = mem_alloc(mesh->mNumVertices, sizeof *bound);
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        const struct aiBone *bone = mesh->mBones[i];
        ModelJoint joint = {importer_find_node(importer, bone->mName.data),
                            affine_from_assimp(&bone->mOffsetMatrix)};
        if (joint.node == MODEL_NONE)
            continue;
        for (unsigned k = 0; k < bone->mNumWeights; k++) {
            struct aiVertexWeight weight = bone->mWeights[k];
            if (weight.mVertexId >= mesh->mNumVertices || !(weight.mWeight > 0))
                continue;
            ARRAY_PUSH(bound[weight.mVertexId].influences,
                       (ModelInfluence){0, (uint32_t)surface->joints.count, weight.mWeight});
            bound[weight.mVertexId].total += weight.mWeight;
        }
        ARRAY_PUSH(surface->joints, joint);
    }
    for (uint32_t vertex = 0; vertex < sources->count; vertex++) {
        const Bound *own = &bound[sources->items[vertex]];
        ARRAY_EACH (const ModelInfluence, influence, own->influences)
            ARRAY_PUSH(surface->influences,
                       (ModelInfluence){vertex, influence->joint, influence->weight / own->total});
    }
    for (unsigned i = 0; i < mesh->mNumVertices; i++)
        free(bound[i].influences.items);
    free(bound);
}

// The mean of the triangles' normals at each vertex, were the vertices at these positions.
static Double3 *normals_for(const Mesh *mesh, const Indices *sources, const vec3s *positions) {
    Double3 *normals = mem_alloc(mesh->vertices.count, sizeof *normals);
    ARRAY_EACH (const Triangle, triangle, mesh->triangles) {
        Double3 at[3];
        for (size_t k = 0; k < 3; k++)
            at[k] = d3(positions[sources->items[triangle->corners[k]]]);
        Double3 area = d3_cross(d3_sub(at[1], at[0]), d3_sub(at[2], at[0]));
        for (size_t k = 0; k < 3; k++)
            normals[triangle->corners[k]] = d3_step(normals[triangle->corners[k]], area, 1);
    }
    for (size_t i = 0; i < mesh->vertices.count; i++)
        normals[i] = d3_unit(normals[i]);
    return normals;
}

// A target whose normals are missing or all unchanged turns them as it turns the triangles.
static void add_morph(const Soup *soup, const struct aiAnimMesh *morph, uint32_t target,
                      const Indices *sources, ModelSurface *surface) {
    const vec3s *positions = morph->mVertices ? (const vec3s *)morph->mVertices : soup->positions;
    const vec3s *normals = (const vec3s *)morph->mNormals;
    bool given =
        soup->normals && normals &&
        memcmp((const void *)normals, soup->normals, soup->vertex_count * sizeof *normals) != 0;
    Double3 *before = given ? NULL : normals_for(&surface->mesh, sources, soup->positions);
    Double3 *after = given ? NULL : normals_for(&surface->mesh, sources, positions);
    for (uint32_t vertex = 0; vertex < sources->count; vertex++) {
        uint32_t source = sources->items[vertex];
        ModelOffset offset = {vertex, target, v3_sub(positions[source], soup->positions[source]),
                              given ? v3_sub(normals[source], soup->normals[source])
                                    : d3_narrow(d3_sub(after[vertex], before[vertex]))};
        if (d3_length(d3(offset.position)) + d3_length(d3(offset.normal)) > 0)
            ARRAY_PUSH(surface->offsets, offset);
    }
    free(after);
    free(before);
}

static void add_morphs(const Importer *importer, const struct aiMesh *mesh, const Soup *soup,
                       const Indices *sources, ModelSurface *surface) {
    for (unsigned target = 0; target < mesh->mNumAnimMeshes; target++) {
        const struct aiAnimMesh *morph = mesh->mAnimMeshes[target];
        // For FBX, Assimp reports the weight at which a target is complete.
        ARRAY_PUSH(surface->weights, importer->format == FORMAT_FBX ? 0 : morph->mWeight);
        if (morph->mNumVertices == mesh->mNumVertices)
            add_morph(soup, morph, target, sources, surface);
    }
}

static bool add_surface(Importer *importer, const struct aiMesh *mesh, ModelSurface *surface) {
    const Model *model = importer->model;
    float crease = importer->request->crease;
    // STL has a normal for each triangle and no more. 3DS has none, and those that Assimp makes
    // round off every edge of a file without smoothing groups.
    bool own_normals =
        isnan(crease) && importer->format != FORMAT_STL && importer->format != FORMAT_3DS;
    Soup soup = {.vertex_count = mesh->mNumVertices,
                 .positions = (const vec3s *)mesh->mVertices,
                 .normals = own_normals ? (const vec3s *)mesh->mNormals : NULL,
                 .trust_winding = importer->format == FORMAT_GLTF, // which defines it
                 .crease = crease};
    if (!soup.positions)
        return true;
    if (mesh->mMaterialIndex >= model->materials.count || !read_corners(mesh, &soup.corners)) {
        free(soup.corners.items);
        return IMPORT_FAIL(importer, "a face names a vertex or a material that the file does not "
                                     "have; export it again");
    }
    surface->material = (int)mesh->mMaterialIndex;
    vec2s *uvs = read_uvs(mesh, &model->materials.items[surface->material]);
    float *colors = read_colors(mesh, importer->format);
    uint64_t *motions = read_motions(mesh);
    soup.uvs = uvs;
    soup.colors = colors;
    soup.motions = motions;
    Indices sources = {0};
    soup_weld(&soup, &surface->mesh, &sources);
    if (mesh->mNumBones)
        add_skin(importer, mesh, &sources, surface);
    add_morphs(importer, mesh, &soup, &sources, surface);
    free(sources.items);
    free(soup.corners.items);
    free(motions);
    free(colors);
    free(uvs);
    return true;
}

bool importer_add_surfaces(Importer *importer) {
    Model *model = importer->model;
    for (unsigned i = 0; i < importer->scene->mNumMeshes; i++) {
        ARRAY_PUSH(model->surfaces, (ModelSurface){0});
        if (!add_surface(importer, importer->scene->mMeshes[i], &model->surfaces.items[i]))
            return false;
    }
    size_t kept = 0, triangles = 0;
    ARRAY_EACH (const ModelInstance, instance, model->instances) {
        size_t count = model->surfaces.items[instance->surface].mesh.triangles.count;
        triangles += count;
        if (count)
            model->instances.items[kept++] = *instance;
    }
    model->instances.count = kept;
    if (triangles > MODEL_MAX_TRIANGLES)
        return IMPORT_FAIL(importer, "its %zu triangles are more than the limit of %d; simplify it",
                           triangles, MODEL_MAX_TRIANGLES);
    return kept || IMPORT_FAIL(importer, "the file has no surfaces, at most points and lines; "
                                         "export it with its faces");
}
