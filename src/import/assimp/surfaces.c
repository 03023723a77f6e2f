// Assimp's meshes, with their skins and morph targets.
#include <stdlib.h>
#include <string.h>

#include "base/srgb.h"
#include "import/assimp/assimp.h"
#include "import/common/polygon.h"
#include "import/common/primitive.h"

_Static_assert(sizeof(struct aiVector3D) == sizeof(vec3s), "Assimp must be built for floats");

// Some exporters fill the uvs of a mesh that has none with zeros. A set that it lacks means its
// first.
static vec2s *read_uvs(Arena *arena, const struct aiMesh *mesh, int set, bool needed) {
    bool exists = set > 0 && set < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[set];
    const struct aiVector3D *given = mesh->mTextureCoords[exists ? set : 0];
    if (!given)
        return NULL;
    vec2s *uvs = arena_alloc(arena, mesh->mNumVertices, sizeof *uvs);
    for (unsigned i = 0; i < mesh->mNumVertices; i++) {
        uvs[i] = (vec2s){{given[i].x, given[i].y}};
        needed |= given[i].x != given[0].x || given[i].y != given[0].y;
    }
    return needed ? uvs : NULL;
}

// Assimp gives colours that have no alpha one of 0, and passes on the
// 0 to 255 that some OBJ files use.
static float *read_colors(const struct aiMesh *mesh) {
    if (!mesh->mColors[0])
        return NULL;
    size_t count = 4 * (size_t)mesh->mNumVertices;
    float *colors = mem_copy(mesh->mColors[0], count, sizeof *colors), most[2] = {0};
    for (size_t i = 0; i < count; i++)
        most[i % 4 == 3] = maxf(colors[i], most[i % 4 == 3]);
    for (size_t i = 0; i < count; i++) {
        if (i % 4 == 3)
            colors[i] = most[1] > 0 ? colors[i] : 1;
        else
            colors[i] = srgb_to_linear(colors[i] / (most[0] > 2 ? 255.0f : 1.0f));
    }
    return colors;
}

void assimp_omit_loose(Assimp *assimp) {
    importer_omit(assimp->importer, OMITTED_GEOMETRY,
                  "its loose lines and points are not drawn, only its faces; remove them, or "
                  "export it as glTF");
}

// The most that its faces are. A mesh without any is a cloud of points.
static SurfaceKind kind_of(const struct aiMesh *mesh) {
    unsigned most = 0;
    for (unsigned i = 0; mesh->mFaces && i < mesh->mNumFaces && most < 3; i++)
        most = mesh->mFaces[i].mNumIndices > most ? mesh->mFaces[i].mNumIndices : most;
    return most > 2 ? SURFACE_TRIANGLES : most == 2 ? SURFACE_LINES : SURFACE_POINTS;
}

static bool read_corners(Assimp *assimp, const struct aiMesh *mesh, SurfaceKind kind,
                         Indices *corners) {
    for (uint32_t i = 0; kind == SURFACE_POINTS && i < mesh->mNumVertices; i++)
        ARRAY_PUSH(*corners, i);
    for (unsigned i = 0; kind != SURFACE_POINTS && i < mesh->mNumFaces; i++) {
        const struct aiFace *face = &mesh->mFaces[i];
        if (face->mNumIndices < (kind == SURFACE_LINES ? 2 : 3)) {
            if (face->mNumIndices)
                assimp_omit_loose(assimp);
            continue;
        }
        for (unsigned k = 0; k < face->mNumIndices; k++)
            if (face->mIndices[k] >= mesh->mNumVertices)
                return false;
        if (kind == SURFACE_LINES) {
            ARRAY_PUSH(*corners, face->mIndices[0]);
            ARRAY_PUSH(*corners, face->mIndices[1]);
            continue;
        }
        size_t end = corners->count + 3 * ((size_t)face->mNumIndices - 2);
        ARRAY_RESERVE(*corners, end);
        polygon_triangulate((const vec3s *)mesh->mVertices, face->mIndices, face->mNumIndices,
                            corners->items + corners->count);
        corners->count = end;
    }
    return true;
}

static void read_skin(const Assimp *assimp, const struct aiMesh *mesh, Primitive *primitive) {
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        const struct aiBone *bone = mesh->mBones[i];
        ModelJoint joint = {assimp_find_node(assimp, bone->mName.data),
                            affine_from_assimp(&bone->mOffsetMatrix)};
        if (joint.node == MODEL_NONE)
            continue;
        for (unsigned k = 0; k < bone->mNumWeights; k++) {
            struct aiVertexWeight weight = bone->mWeights[k];
            if (weight.mVertexId < mesh->mNumVertices && weight.mWeight > 0)
                ARRAY_PUSH(primitive->influences,
                           (ModelInfluence){weight.mVertexId, (uint32_t)primitive->joints.count,
                                            weight.mWeight});
        }
        ARRAY_PUSH(primitive->joints, joint);
    }
}

// Assimp gives what a target's vertices are, not how they change.
static const vec4s *changes_between(Arena *arena, const vec3s *rest,
                                    const struct aiVector3D *morphed, size_t count) {
    if (!rest || !morphed)
        return NULL;
    vec4s *changes = arena_alloc(arena, count, sizeof *changes);
    for (size_t i = 0; i < count; i++)
        changes[i] = glms_vec4(v3_sub(v3(morphed[i].x, morphed[i].y, morphed[i].z), rest[i]), 0);
    return changes;
}

static void read_targets(const Assimp *assimp, Arena *arena, const struct aiMesh *mesh,
                         Primitive *primitive) {
    const Soup *soup = &primitive->soup;
    for (unsigned i = 0; i < mesh->mNumAnimMeshes; i++) {
        const struct aiAnimMesh *morph = mesh->mAnimMeshes[i];
        // For FBX, Assimp reports the weight at which a target is complete.
        MorphTarget target = {.weight = assimp->format == FORMAT_FBX ? 0 : morph->mWeight};
        if (morph->mNumVertices == mesh->mNumVertices) {
            target.changes[MORPH_POSITION] =
                changes_between(arena, soup->positions, morph->mVertices, soup->vertex_count);
            target.changes[MORPH_NORMAL] =
                changes_between(arena, soup->normals, morph->mNormals, soup->vertex_count);
        }
        ARRAY_PUSH(primitive->targets, target);
    }
}

static bool add_surface(Assimp *assimp, const struct aiMesh *mesh, bool has_faces) {
    Importer *importer = assimp->importer;
    float crease = importer->request->crease;
    // STL has a normal for each triangle and no more. 3DS has none, and those that Assimp makes
    // round off every edge of a file without smoothing groups.
    bool own_normals =
        isnan(crease) && assimp->format != FORMAT_STL && assimp->format != FORMAT_3DS;
    Primitive primitive = {.kind = kind_of(mesh),
                           .material = (int)mesh->mMaterialIndex,
                           .soup = {.vertex_count = mesh->mNumVertices,
                                    .positions = (const vec3s *)mesh->mVertices,
                                    .normals = own_normals ? (const vec3s *)mesh->mNormals : NULL,
                                    .crease = crease}};
    Soup *soup = &primitive.soup;
    if (!soup->positions || (has_faces && primitive.kind != SURFACE_TRIANGLES)) {
        if (soup->positions && soup->vertex_count)
            assimp_omit_loose(assimp);
        ARRAY_PUSH(importer->model->surfaces, (ModelSurface){0});
        return true;
    }
    if (mesh->mMaterialIndex >= importer->model->materials.count ||
        !read_corners(assimp, mesh, primitive.kind, &soup->corners)) {
        primitive_free(&primitive);
        return IMPORT_FAIL(importer, "a face names a vertex or a material that the file does not "
                                     "have; export it again");
    }
    Arena arena = {0};
    const ModelMaterial *material = &importer->model->materials.items[primitive.material];
    soup->extra_uv_sets = material->extra_uv_sets;
    soup->tangent_set = material->maps[MODEL_SLOT_NORMAL].uv_set;
    for (int set = 0; set <= soup->extra_uv_sets; set++)
        soup->uvs[set] =
            read_uvs(&arena, mesh, material->uv_sets[set], model_leading_map(material));
    soup->colors = arena_adopt(&arena, read_colors(mesh));
    read_skin(assimp, mesh, &primitive);
    read_targets(assimp, &arena, mesh, &primitive);
    importer_add_primitive(importer, &primitive);
    arena_free(&arena);
    return true;
}

bool assimp_add_surfaces(Assimp *assimp) {
    const struct aiScene *scene = assimp->scene;
    bool has_faces = false, ok = true;
    for (unsigned i = 0; i < scene->mNumMeshes; i++)
        has_faces |= kind_of(scene->mMeshes[i]) == SURFACE_TRIANGLES;
    for (unsigned i = 0; ok && i < scene->mNumMeshes; i++)
        ok = add_surface(assimp, scene->mMeshes[i], has_faces);
    return ok;
}
