// A model file in a flat, checked form that owes nothing to the file's format.
#pragma once

#include <shared/light.h>

#include "base/error.h"
#include "import/model/affine.h"
#include "mesh/mesh.h"

enum {
    MODEL_NONE = -1,
    MODEL_MAX_TRIANGLES = 20 * 1000 * 1000,
    MODEL_MAX_INSTANCED_TRIANGLES = 200 * 1000 * 1000, // with the copies of shared meshes
};

typedef ARRAY(float) Floats;
typedef ARRAY(uint32_t) Indices;

typedef struct {
    int parent; // an earlier node, or MODEL_NONE
    Affine rest;
    Trs trs;      // the same, for tracks to replace parts of
    bool hidden;  // and so is all below it
    bool is_copy; // one of its parent's GPU instances, which morphs with the parent
} ModelNode;

typedef struct {
    int node;
    Affine inverse_bind;
} ModelJoint;

typedef struct {
    uint32_t vertex, joint;
    float weight; // those of one vertex add up to 1
} ModelInfluence;

typedef enum {
    MORPH_POSITION,
    MORPH_NORMAL,
    MORPH_TANGENT,
    MORPH_COLOR,
    MORPH_UV, // and after it the extra sets
    MORPH_ATTRIBUTE_COUNT = MORPH_UV + 1 + MAX_EXTRA_UV_SETS,
} MorphAttribute;

// What a morph target adds to one attribute of one vertex at full weight.
typedef struct {
    uint32_t vertex, target;
    MorphAttribute attribute;
    float change[4];
} ModelOffset;

typedef ARRAY(ModelJoint) ModelJoints;
typedef ARRAY(ModelInfluence) ModelInfluences;
typedef ARRAY(ModelOffset) ModelOffsets;

// What the file has. By the end of the import, lines and points are triangles too.
typedef enum { SURFACE_TRIANGLES, SURFACE_LINES, SURFACE_POINTS, SURFACE_KIND_COUNT } SurfaceKind;

// Triangles of one material, in the file's own units.
typedef struct {
    Mesh mesh;
    SurfaceKind kind;
    int material;
    bool unlit;  // whatever the material says
    bool shared; // its instances all draw this one mesh, and are not merged
    ModelJoints joints;
    ModelInfluences influences; // sorted by vertex
    ModelOffsets offsets;
    Floats weights; // of the morph targets, where no track sets them
} ModelSurface;

typedef struct {
    int node, surface;
} ModelInstance;

typedef enum {
    TRACK_TRANSLATION,
    TRACK_ROTATION,
    TRACK_SCALE,
    TRACK_WEIGHTS,
    TRACK_VISIBILITY,
    TRACK_MATERIAL,
} TrackTarget;
typedef enum { KEYS_STEP, KEYS_LINEAR, KEYS_CUBIC } KeyInterpolation;

typedef struct {
    int subject; // a node, or for TRACK_MATERIAL a material
    TrackTarget target;
    size_t offset; // for TRACK_MATERIAL: of the numbers in ModelMaterial
    KeyInterpolation interpolation;
    size_t width;  // numbers in a value; a rotation is a quaternion, w last
    Floats times;  // seconds, never falling
    Floats values; // one value a key; for KEYS_CUBIC, its in-tangent, the value, its out-tangent
} ModelTrack;

typedef enum {
    MODEL_SLOT_COLOR,
    MODEL_SLOT_OPACITY,
    MODEL_SLOT_METALLIC_ROUGHNESS,
    MODEL_SLOT_METALLIC,
    MODEL_SLOT_ROUGHNESS,
    MODEL_SLOT_NORMAL,
    MODEL_SLOT_BUMP, // heights, or normals: exporters put both here
    MODEL_SLOT_OCCLUSION,
    MODEL_SLOT_EMISSION,
    MODEL_SLOT_SPECULAR,
    MODEL_SLOT_SPECULAR_COLOR,
    MODEL_SLOT_SPECULAR_GLOSSINESS,
    MODEL_SLOT_ANISOTROPY,
    MODEL_SLOT_IRIDESCENCE,
    MODEL_SLOT_IRIDESCENCE_THICKNESS,
    MODEL_SLOT_SHEEN_COLOR,
    MODEL_SLOT_SHEEN_ROUGHNESS,
    MODEL_SLOT_CLEARCOAT,
    MODEL_SLOT_CLEARCOAT_ROUGHNESS,
    MODEL_SLOT_CLEARCOAT_NORMAL,
    MODEL_SLOT_TRANSMISSION,
    MODEL_SLOT_DIFFUSE_TRANSMISSION,
    MODEL_SLOT_DIFFUSE_TRANSMISSION_COLOR,
    MODEL_SLOT_THICKNESS,
    MODEL_SLOT_COUNT,
} ModelSlot;

typedef enum { MODEL_WRAP_REPEAT, MODEL_WRAP_CLAMP, MODEL_WRAP_MIRROR } ModelWrap;

// A uv is scaled, turned anticlockwise (radians), then offset.
typedef struct {
    vec2s scale;
    float rotation;
    vec2s offset;
} UvTransform;

typedef struct {
    bool used;
    bool lost; // the file has this map in a form that we cannot use
    int image;
    int uv_set; // the file's, until it is made an index into the material's `uv_sets`
    ModelWrap wrap[2];
    bool nearest;
    bool from_top; // the transform takes v = 0 for the picture's top, as glTF does
    UvTransform transform;
} ModelMap;

typedef enum { MODEL_ALPHA_AUTO, MODEL_OPAQUE, MODEL_MASK, MODEL_BLEND } ModelAlpha;

// glTF's material, to which those of the other formats are converted. Colours are linear, angles in
// radians, and the numbers of an extension that it does not use are NaN.
typedef struct {
    Text name;
    bool absent; // the file gives none
    bool unlit, double_sided;
    ModelAlpha alpha_mode;
    int extra_uv_sets;
    int uv_sets[1 + MAX_EXTRA_UV_SETS]; // the file's set for each of the mesh's

    // From here up to `maps` there are only floats, which tracks may write.
    vec3s color;
    float alpha, alpha_cutoff;
    float metallic, roughness, normal_strength, occlusion_strength;
    vec3s emission;
    float emission_strength;

    float ior, specular, glossiness;
    vec3s specular_color;
    float anisotropy, anisotropy_rotation;
    float iridescence, iridescence_ior, iridescence_thickness_min, iridescence_thickness_max;
    vec3s sheen_color;
    float sheen_roughness;
    float clearcoat, clearcoat_roughness, clearcoat_normal_strength;
    float transmission, diffuse_transmission;
    vec3s diffuse_transmission_color;
    float thickness, attenuation_distance, dispersion;
    vec3s attenuation_color;

    ModelMap maps[MODEL_SLOT_COUNT];
} ModelMaterial;

// Cameras and lights face along their node's -Z.
typedef struct {
    int node;
    bool orthographic;
    float fov;         // vertical, in radians
    float half_height; // of an orthographic view
} ModelCamera;

typedef struct {
    int node;
    LightKind kind;
    vec3s color;
    float intensity;                // in lux if it is directional, and else in candela
    float inner_angle, outer_angle; // in radians from a spot's axis
} ModelLight;

typedef enum {
    OMITTED_GEOMETRY,
    OMITTED_LOOK, // it matters only where the file's own materials are drawn
    OMITTED_FILE, // the same, and a file is missing
} OmissionKind;

// Something that the file has and the picture lacks.
typedef struct {
    OmissionKind kind;
    Text message; // with the cure
} ModelOmission;

// A picture that is not yet decoded. With neither `path` nor `bytes`, it was not found.
typedef struct {
    Text name; // as the model spells it
    Text path, bytes;
} ModelImage;

typedef ARRAY(Text) Texts;

// Zero is a valid empty model.
typedef struct {
    ARRAY(ModelNode) nodes; // the first stands the model upright
    ARRAY(ModelSurface) surfaces;
    ARRAY(ModelInstance) instances;
    ARRAY(ModelMaterial) materials;
    ARRAY(ModelImage) images;
    ARRAY(ModelTrack) tracks; // of the chosen animation
    double duration;
    ARRAY(ModelCamera) cameras;
    int chosen_camera; // if the request chooses one
    ARRAY(ModelLight) lights;
    ARRAY(ModelOmission) omissions;
    size_t counts[SURFACE_KIND_COUNT]; // of the triangles, lines and points in all instances

    Texts files;                                                  // all that were read
    Texts animations, variants, scenes, camera_names, extensions; // all that the file has
    Floats durations;                                             // of those animations
} Model;

typedef enum { UP_AUTO, UP_X, UP_Y, UP_Z, UP_MINUS_X, UP_MINUS_Y, UP_MINUS_Z } UpAxis;

// One of a file's list of things: by name, or without one by index. MODEL_NONE there leaves the
// choice to the file.
typedef struct {
    const char *name;
    int index;
} ModelChoice;

static inline bool model_choice_is_made(ModelChoice choice) {
    return choice.name || choice.index != MODEL_NONE;
}

typedef struct {
    const char *path;
    UpAxis up;             // the file's axis that becomes +Y
    ModelChoice animation; // also "all" or "none"; unless chosen, the first
    ModelChoice variant, scene, camera;
    bool lights;  // the file's are wanted
    float crease; // degrees; NaN keeps the file's normals where it has them
    // As shares of the model's longest side. NaN chooses a width that a pixel does not swallow.
    float point_size, line_width, pixel_size;
} ModelRequest;

void model_free(Model *model);

// Whether every index in it is in range, so that it is safe to use.
bool model_is_sound(const Model *model);
bool track_is_sound(const ModelTrack *track);

// Rough, pale and not metal, with no maps and no extensions.
ModelMaterial model_plain_material(void);
// For surfaces to which the file gives none.
ModelMaterial model_absent_material(void);
// Where in a ModelMaterial the transform of a map lies.
size_t model_transform_offset(ModelSlot slot);
// The map whose uvs the mesh takes as its first, or NULL.
const ModelMap *model_leading_map(const ModelMaterial *material);
