#include "flow/carry.h"

#include <stdlib.h>

enum { BORDER_PASSES = 5 };

// A point of the skin, and where it came from.
typedef struct {
    Vertex vertex;     // of the source mesh
    Triangle triangle; // that it lies in there
    vec3s weights;
    vec3s origin;   // near the solid, and without jumps; in the source's space
    uint32_t mesh;  // among its body's
    uint32_t index; // one more than that of its vertex in that mesh's result
    bool border;
} Carried;

// A pool is the solid's surface laid out in rings: what melted first lies outermost. For a
// sphere this is the stereographic projection, which keeps a pattern's circles round.
static vec3s pool_origin(const Body *body, vec3s point) {
    const Solid *solid = body->solid;
    vec3s way = v3(point.x - solid->centroid.x, 0, point.z - solid->centroid.z);
    float angle = atan2f(way.z, way.x), low = solid->bounds.low.y;
    float waterline =
        minf(body_to_rest(body, v3(solid->centroid.x, body->pool_level, solid->centroid.z)).y,
             solid->bounds.high.y);
    float gone = v3_length(way) + maxf(body->pool_level - point.y, 0),
          foot = solid_radius(solid, waterline, angle);
    float girth = maxf(bounds_size(solid->bounds).x + bounds_size(solid->bounds).z, 1) / 2;
    float beyond = maxf(gone * gone - foot * foot, 0), molten = maxf(waterline - low, 1);
    float height = waterline - molten * beyond / (beyond + girth * molten);
    float radius = minf(gone, solid_radius(solid, height, angle));
    return v3_madd(v3(solid->centroid.x, height, solid->centroid.z), v3_normalize(way), radius);
}

static vec3s origin_of(const Body *body, const SkinPoint *point) {
    float emerged = glm_smoothstep(-1, 3, point->position.y - body->pool_level);
    float solid = glm_lerp(1, maxf(emerged, 0) * glm_smoothstep(0, 0.3f, point->solidity),
                           glm_smoothstep(0, 0.1f, body->melted));
    vec3s molten = solid < 1 ? pool_origin(body, point->position) : point->position;
    return solid > 0 ? glms_vec3_lerp(molten, body_to_rest(body, point->position), solid) : molten;
}

static Carried look_up(const BodyMeshes *meshes, const Nearest *nearest) {
    Carried carried = {0};
    size_t facet = nearest->facet;
    while (facet >= meshes->sources[carried.mesh].triangles.count)
        facet -= meshes->sources[carried.mesh++].triangles.count;
    const Mesh *mesh = &meshes->sources[carried.mesh];
    carried.triangle = mesh->triangles.items[facet];
    carried.weights = nearest->weights;
    const uint32_t *corners = carried.triangle.corners;
    const Vertex *vertices = mesh->vertices.items;
    carried.vertex = vertex_blend(&vertices[corners[0]], &vertices[corners[1]],
                                  &vertices[corners[2]], nearest->weights);
    return carried;
}

// At first the skin keeps to the mesh itself, whose edges are sharper than the lattice.
static void keep_crisp(SkinPoint *point, const Body *body, const Nearest *nearest, vec3s normal) {
    float crisp = (1 - body_softness(body)) * glm_smoothstep(2, 1.2f, nearest->distance);
    if (crisp <= 0)
        return;
    // Seen from a little way off, an edge or a corner is the nearest point to all that is around
    // it.
    vec3s off = v3_madd(nearest->point, point->normal, 2);
    Nearest feature = proximity_nearest_from(&body->solid->surface, off, nearest->facet);
    vec3s rest =
        glms_vec3_distance(feature.point, nearest->point) < 2 ? feature.point : nearest->point;
    point->position = glms_vec3_lerp(point->position, body_from_rest(body, rest), crisp);
    if (v3_dot(normal, point->normal) > 0)
        point->normal = v3_normalize(glms_vec3_lerp(point->normal, normal, crisp));
}

static void trace_back(Skin *skin, const Body *body, const BodyMeshes *meshes, Carried *carried) {
    mat4s from_lattice = glms_mat4_inv(meshes->to_lattice);
    uint32_t guess = NO_FACET;
    for (size_t i = 0; i < skin->points.count; i++) {
        SkinPoint *point = &skin->points.items[i];
        if (point->owner != body->number)
            continue;
        vec3s origin = origin_of(body, point);
        Nearest nearest = proximity_nearest_from(&body->solid->surface, origin, guess);
        guess = nearest.facet;
        carried[i] = look_up(meshes, &nearest);
        carried[i].origin = m4_point(&from_lattice, origin);
        keep_crisp(point, body, &nearest,
                   v3_normalize(m4_normal(&from_lattice, carried[i].vertex.normal)));
    }
}

static bool same_mesh(const Skin *skin, const Carried *carried, uint32_t a, uint32_t b) {
    return skin->points.items[a].owner == skin->points.items[b].owner &&
           carried[a].mesh == carried[b].mesh;
}

// The corner whose mesh the triangle goes to: that of most of them.
static uint32_t leading_corner(const Skin *skin, const Carried *carried, const Triangle *triangle) {
    const uint32_t *corners = triangle->corners;
    return corners[same_mesh(skin, carried, corners[1], corners[2]) ? 1 : 0];
}

// Takes the lattice's steps out of the lines where two materials meet.
static void straighten_borders(Skin *skin, Carried *carried) {
    ARRAY(Triangle) beside = {0};
    ARRAY_EACH (const Triangle, triangle, skin->triangles)
        for (int i = 0; i < 3; i++)
            carried[triangle->corners[i]].border |= !same_mesh(
                skin, carried, triangle->corners[i], leading_corner(skin, carried, triangle));
    ARRAY_EACH (const Triangle, triangle, skin->triangles)
        if (carried[triangle->corners[0]].border || carried[triangle->corners[1]].border ||
            carried[triangle->corners[2]].border)
            ARRAY_PUSH(beside, *triangle);
    for (int pass = 0; pass < BORDER_PASSES; pass++) {
        ARRAY_EACH (const Triangle, triangle, beside) {
            for (int i = 0; i < 3; i++) {
                uint32_t a = triangle->corners[i], b = triangle->corners[(i + 1) % 3];
                SkinPoint *point = &skin->points.items[a];
                if (carried[a].border && carried[b].border)
                    point->position = glms_vec3_lerp(
                        point->position, skin->points.items[b].position, 0.15f * point->freedom);
            }
        }
    }
    free(beside.items);
}

static vec2s uv_after(const Vertex *from, vec3s step) {
    vec3s facing = v3_cross(from->dpdu, from->dpdv);
    float area = maxf(v3_dot(facing, facing), FLT_MIN);
    return (vec2s){{from->uv.x + v3_dot(v3_cross(step, from->dpdv), facing) / area,
                    from->uv.y + v3_dot(v3_cross(from->dpdu, step), facing) / area}};
}

// Whether the uvs are cut between two points of one mesh. `slack` is a length that may go astray.
static bool crosses_seam(const Mesh *source, const Vertex *from, const Vertex *to, float slack) {
    if (source->lacks_uvs)
        return false;
    if (source->spherical)
        return fabsf(to->uv.x - from->uv.x) > 0.5f;
    vec3s step = v3_sub(to->position, from->position);
    vec2s error = glms_vec2_sub(to->uv, uv_after(from, step));
    return v3_length(v3_madd(v3_scale(from->dpdu, error.x), from->dpdv, error.y)) > slack;
}

// Turns a tangent as the shortest rotation between two normals does.
static vec3s turn_with(vec3s tangent, vec3s from, vec3s to) {
    return v3_madd(tangent, v3_add(from, to),
                   -v3_dot(tangent, to) / maxf(1 + v3_dot(from, to), 0.05f));
}

typedef struct {
    const BodyMeshes *meshes;
    mat4s from_lattice;
    float cell; // in the body's own space
} Builder;

static uint32_t add_vertex(const Builder *builder, const Carried *from, vec2s uv,
                           const SkinPoint *point) {
    Mesh *mesh = &builder->meshes->results->items[from->mesh];
    Vertex vertex = from->vertex;
    vec3s normal = v3_normalize(m4_normal(&builder->meshes->to_lattice, point->normal));
    vertex.dpdu = turn_with(vertex.dpdu, vertex.normal, normal);
    vertex.dpdv = turn_with(vertex.dpdv, vertex.normal, normal);
    vertex.position = m4_point(&builder->from_lattice, point->position);
    vertex.normal = normal;
    vertex.uv = uv;
    mesh_add_blend(mesh, &builder->meshes->sources[from->mesh], from->triangle, from->weights);
    mesh->vertices.items[mesh->vertices.count - 1] = vertex;
    return (uint32_t)mesh->vertices.count - 1;
}

// A corner across a seam or a border gets a vertex of its own, which continues the leader's uvs.
static uint32_t add_corner(const Builder *builder, const Skin *skin, Carried *carried,
                           uint32_t corner, uint32_t leader) {
    Carried *own = &carried[corner], *lead = &carried[leader];
    const Mesh *source = &builder->meshes->sources[lead->mesh];
    const SkinPoint *point = &skin->points.items[corner];
    if (!same_mesh(skin, carried, corner, leader))
        return add_vertex(builder, lead, lead->vertex.uv, point);
    if (corner != leader && crosses_seam(source, &lead->vertex, &own->vertex, 3 * builder->cell)) {
        vec2s uv = own->vertex.uv;
        if (source->spherical)
            uv.x += roundf(lead->vertex.uv.x - uv.x);
        else
            uv = uv_after(&lead->vertex, v3_sub(own->origin, lead->origin));
        return add_vertex(builder, own, uv, point);
    }
    if (!own->index)
        own->index = 1 + add_vertex(builder, own, own->vertex.uv, point);
    return own->index - 1;
}

static void build_meshes(const Skin *skin, Carried *carried, const BodyMeshes *meshes,
                         uint32_t owner) {
    Builder builder = {meshes, glms_mat4_inv(meshes->to_lattice), 0};
    float scale = glms_mat4_det(builder.from_lattice);
    builder.cell = cbrtf(fabsf(scale));
    for (size_t i = 0; i < meshes->count; i++) {
        const Mesh *source = &meshes->sources[i];
        ARRAY_PUSH(*meshes->results, (Mesh){.colored = source->colored,
                                            .lacks_uvs = source->lacks_uvs,
                                            .spherical = source->spherical});
    }
    ARRAY_EACH (const Triangle, triangle, skin->triangles) {
        uint32_t leader = leading_corner(skin, carried, triangle);
        if (skin->points.items[leader].owner != owner)
            continue;
        Triangle made;
        for (int i = 0; i < 3; i++)
            made.corners[scale < 0 ? 2 - i : i] =
                add_corner(&builder, skin, carried, triangle->corners[i], leader);
        ARRAY_PUSH(meshes->results->items[carried[leader].mesh].triangles, made);
    }
    ARRAY_EACH (Mesh, mesh, *meshes->results)
        mesh->closed = mesh->triangles.count == skin->triangles.count;
}

void carry_attributes(Skin *skin, const Body *bodies, const BodyMeshes *meshes, size_t count) {
    Carried *carried = mem_alloc(skin->points.count, sizeof *carried);
    for (size_t i = 0; i < count; i++)
        trace_back(skin, &bodies[i], &meshes[i], carried);
    straighten_borders(skin, carried);
    for (uint32_t i = 0; i < count; i++)
        build_meshes(skin, carried, &meshes[i], i);
    free(carried);
}
