// Times incoherent rays through our BVH and through Embree's, in CPU seconds on one core. The rays
// leave random points of a mesh as a diffuse bounce does.
// usage: rays MESH.obj; prints a line of NAME and millions of rays a second for each way
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "accel/mesh_bvh.h"
#include "base/hash.h"
#include "render/traced/warp.h"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#define EMBREE_CALL(function, ray, ...) function(__VA_ARGS__, ray, NULL)
#elif __has_include(<embree3/rtcore.h>)
#include <embree3/rtcore.h>
static struct RTCIntersectContext context;
#define EMBREE_CALL(function, ray, ...)                                                            \
    (rtcInitIntersectContext(&context), function(__VA_ARGS__, &context, ray))
#endif

enum { RAYS = 1 << 21 };

static Mesh mesh;
static Ray rays[RAYS];
static clock_t started;

static void read_mesh(FILE *file) {
    char line[256], *next;
    while (fgets(line, sizeof line, file)) {
        float numbers[3];
        next = line + 1;
        for (int i = 0; i < 3; i++)
            numbers[i] = strtof(next, &next);
        if (line[0] == 'v' && line[1] == ' ')
            ARRAY_PUSH(mesh.vertices, (Vertex){.position = v3(numbers[0], numbers[1], numbers[2])});
        else if (line[0] == 'f')
            ARRAY_PUSH(mesh.triangles,
                       (Triangle){{(uint32_t)numbers[0] - 1, (uint32_t)numbers[1] - 1,
                                   (uint32_t)numbers[2] - 1}});
    }
}

// Neighbouring rays start on neighbouring triangles, as they do in a tile.
static void make_rays(void) {
    for (size_t i = 0; i < RAYS; i++) {
        const uint32_t *corners = mesh.triangles.items[i * mesh.triangles.count / RAYS].corners;
        vec3s a = mesh.vertices.items[corners[0]].position;
        vec3s b = v3_sub(mesh.vertices.items[corners[1]].position, a);
        vec3s c = v3_sub(mesh.vertices.items[corners[2]].position, a);
        vec3s normal = v3_normalize(v3_cross(b, c));
        rays[i] =
            (Ray){v3_madd(v3_madd(a, v3_add(b, c), 1 / 3.0f), normal, 1e-4f),
                  cosine_direction(normal, (vec2s){{hash_unit(2 * i), hash_unit(2 * i + 1)}})};
    }
}

static void report(const char *name, size_t hits) {
    double seconds = (double)(clock() - started) / CLOCKS_PER_SEC;
    printf("%s %.2f %zu\n", name, RAYS / seconds / 1e6, hits);
    started = clock();
}

static void time_ours(void) {
    MeshBvh bvh = {0};
    mesh_bvh_update(&bvh, &mesh, false);
    size_t hits = 0;
    started = clock();
    for (size_t i = 0; i < RAYS; i++)
        hits += mesh_bvh_intersect_ray(&bvh, &rays[i], FACES_BOTH, false,
                                       &(RayHit){.distance = FLT_MAX});
    report("single", hits);
    hits = 0;
    for (size_t i = 0; i < RAYS; i += LANES) {
        RayPacket packet = {.lanes = 15};
        for (unsigned lane = 0; lane < LANES; lane++) {
            v3x4_set_lane(&packet.origin, lane, rays[i + lane].origin);
            v3x4_set_lane(&packet.direction, lane, rays[i + lane].direction);
        }
        hits += lane_count(mesh_bvh_intersect(&bvh, &packet, FACES_BOTH,
                                              &(Intersections){.distance = f4_splat(FLT_MAX)}));
    }
    report("packets-4", hits);
    mesh_bvh_free(&bvh);
}

#ifdef EMBREE_CALL

// Embree chooses the instructions for its packets at run time.
#define TIME_PACKETS(scene, width)                                                                 \
    do {                                                                                           \
        size_t met = 0;                                                                            \
        for (size_t i = 0; i < RAYS; i += (width)) {                                               \
            struct RTCRayHit##width packet = {0};                                                  \
            _Alignas(64) int valid[width];                                                         \
            for (int k = 0; k < (width); k++) {                                                    \
                vec3s o = rays[i + k].origin, d = rays[i + k].direction;                           \
                packet.ray.org_x[k] = o.x, packet.ray.org_y[k] = o.y, packet.ray.org_z[k] = o.z;   \
                packet.ray.dir_x[k] = d.x, packet.ray.dir_y[k] = d.y, packet.ray.dir_z[k] = d.z;   \
                packet.ray.tfar[k] = FLT_MAX, packet.ray.mask[k] = ~0U, valid[k] = -1;             \
            }                                                                                      \
            EMBREE_CALL(rtcIntersect##width, &packet, valid, scene);                               \
            for (int k = 0; k < (width); k++)                                                      \
                met += packet.ray.tfar[k] < FLT_MAX;                                               \
        }                                                                                          \
        report("embree-packets-" #width, met);                                                     \
    } while (0)

static void time_embree(void) {
    RTCDevice device = rtcNewDevice("threads=1");
    RTCScene scene = rtcNewScene(device);
    RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                               mesh.vertices.items, offsetof(Vertex, position), sizeof(Vertex),
                               mesh.vertices.count);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                               mesh.triangles.items, 0, sizeof(Triangle), mesh.triangles.count);
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(scene, geometry);
    rtcCommitScene(scene);
    size_t hits = 0;
    started = clock();
    for (size_t i = 0; i < RAYS; i++) {
        vec3s o = rays[i].origin, d = rays[i].direction;
        struct RTCRayHit one = {.ray = {o.x, o.y, o.z, 0, d.x, d.y, d.z, 0, FLT_MAX, ~0U}};
        EMBREE_CALL(rtcIntersect1, &one, scene);
        hits += one.ray.tfar < FLT_MAX;
    }
    report("embree-single", hits);
    TIME_PACKETS(scene, 8);
    TIME_PACKETS(scene, 16);
    rtcReleaseGeometry(geometry);
    rtcReleaseScene(scene);
    rtcReleaseDevice(device);
}

#endif

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "re") : NULL;
    if (!file)
        return 2;
    read_mesh(file);
    fclose(file);
    if (!mesh.triangles.count || !mesh.vertices.count)
        return 2;
    make_rays();
    time_ours();
#ifdef EMBREE_CALL
    time_embree();
#endif
    mesh_free(&mesh);
    return 0;
}
