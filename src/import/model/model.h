// A model file in a flat, checked form that owes nothing to the file's format.
#pragma once

#include "base/error.h"
#include "import/model/affine.h"
#include "mesh/mesh.h"

enum { MODEL_NONE = -1, MODEL_MAX_TRIANGLES = 20 * 1000 * 1000 };

typedef ARRAY(float) Floats;
typedef ARRAY(uint32_t) Indices;

typedef struct {
    int parent; // an earlier node, or MODEL_NONE
    Affine rest;
    Trs trs; // the same, for tracks to replace parts of
} ModelNode;

typedef struct {
    int node;
    Affine inverse_bind;
} ModelJoint;

typedef struct {
    uint32_t vertex, joint;
    float weight; // those of one vertex add up to 1
} ModelInfluence;

// What a morph target adds to one vertex at full weight.
typedef struct {
    uint32_t vertex, target;
    vec3s position, normal;
} ModelOffset;

// Triangles of one material, in the file's own units.
typedef struct {
    Mesh mesh;
    int material;
    ARRAY(ModelJoint) joints;
    ARRAY(ModelInfluence) influences; // sorted by vertex
    ARRAY(ModelOffset) offsets;
    Floats weights; // of the morph targets, where no track sets them
} ModelSurface;

typedef struct {
    int node, surface;
} ModelInstance;

typedef enum { TRACK_TRANSLATION, TRACK_ROTATION, TRACK_SCALE, TRACK_WEIGHTS } TrackTarget;
typedef enum { KEYS_STEP, KEYS_LINEAR, KEYS_CUBIC } KeyInterpolation;

typedef struct {
    int node;
    TrackTarget target;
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
    MODEL_SLOT_TRANSMISSION,
    MODEL_SLOT_COUNT,
} ModelSlot;

typedef enum { MODEL_WRAP_REPEAT, MODEL_WRAP_CLAMP, MODEL_WRAP_MIRROR } ModelWrap;

// A uv is scaled, turned anticlockwise (radians), then offset. v = 0 is the picture's bottom.
typedef struct {
    vec2s scale;
    float rotation;
    vec2s offset;
} UvTransform;

typedef struct {
    bool used;
    int image;
    int uv_set;
    ModelWrap wrap[2];
    bool nearest;
    UvTransform transform;
} ModelMap;

typedef enum { MODEL_ALPHA_AUTO, MODEL_OPAQUE, MODEL_MASK, MODEL_BLEND } ModelAlpha;

// glTF's material, to which those of the other formats are converted. Colours are linear.
typedef struct {
    bool absent; // the file gives none
    bool unlit, double_sided;
    vec3s color, emission;
    float alpha, alpha_cutoff;
    ModelAlpha alpha_mode;
    float metallic, roughness, normal_strength, occlusion_strength;
    float transmission, ior;
    bool volume; // light refracts through the inside, and takes on `attenuation` on its way
    vec3s attenuation;
    float attenuation_distance;
    ModelMap maps[MODEL_SLOT_COUNT];
} ModelMaterial;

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
    Texts files;   // all that were read
    Texts missing; // material libraries that were not found
} Model;

typedef enum { UP_AUTO, UP_X, UP_Y, UP_Z, UP_MINUS_X, UP_MINUS_Y, UP_MINUS_Z } UpAxis;

typedef struct {
    const char *path;
    UpAxis up; // the file's axis that becomes +Y
    // The animation's name, "all" or "none". For NULL, `animation_index` chooses, and MODEL_NONE
    // there is the first one, if there is any.
    const char *animation;
    int animation_index;
    float crease; // degrees; NaN keeps the file's normals where it has them
} ModelRequest;

void model_free(Model *model);

// Whether every index in it is in range, so that it is safe to use.
bool model_is_sound(const Model *model);
bool track_is_sound(const ModelTrack *track);
// The map whose uvs the mesh takes, or NULL.
const ModelMap *model_leading_map(const ModelMaterial *material);
