// The parameters that most materials share. A material's struct starts with `MaterialBase base`,
// and its table takes the groups of rows that it wants. That is all: the defaults, the traits and
// base_surface() in shaders/shading/base.glsl follow from the rows.
#pragma once

#include <shared/drawable_role.h>

#include "materials/traits.h"
#include "user_shaders/hook.h"

typedef enum { ALPHA_AUTO, ALPHA_OPAQUE, ALPHA_MASK, ALPHA_BLEND } AlphaMode;
typedef enum { PROJECTION_AUTO, PROJECTION_UV, PROJECTION_BOX, PROJECTION_SURFACE } Projection;

typedef struct {
    vec3s color;
    const Block *texture;
    Projection projection;
    float cell_size;
    ShaderHook hook;

    float alpha, alpha_cutoff;
    const Block *alpha_map;
    AlphaMode alpha_mode;
    bool double_sided;

    const Block *normal_map, *height_map;
    float normal_strength, parallax;
    int parallax_steps;
    bool parallax_shadows;

    const Block *occlusion_map, *emission_map;
    float occlusion_strength, emission_strength;
    vec3s emission;
} MaterialBase;

extern const Choices alpha_mode_choices, projection_choices;

#define SURFACE_SIGNATURE "void surface(inout Surface s, Hit hit)"

// clang-format off
#define BASE_TEXTURE_PARAMS(S)                                                                     \
    PARAM_TEXTURE(MaterialBase, texture, SLOT_COLOR, "its colour, and every other map that it has",\
                  .finish = base_finish, .count = FIRST_MEMBER(S, base)),                         \
    PARAM_CHOICE(MaterialBase, projection, "auto", projection_choices,                                     \
                 "how textures are laid on: by uv, from the six sides of a box, or in even "       \
                 "cells all over the surface; auto takes uvs if the shape has them",               \
                 .flags = PARAM_CPU),                                                              \
    PARAM_OPTIONAL_FLOAT(MaterialBase, cell_size, 1e-6, 1e6,                                       \
                         "the width of those cells in the world; unset, there are about 250",      \
                         .flags = PARAM_CPU | PARAM_FIXED, .needs = "projection=surface"),         \
    SHADER_HOOK_PARAMS(MaterialBase, hook, "shader", 0,                                                    \
                       "GLSL that defines `" SURFACE_SIGNATURE "`; see vitrine-shaders(7)")

#define BASE_COLOR_PARAMS(S)                                                                       \
    PARAM_OPTIONAL_COLOR(MaterialBase, color,                                                              \
                         "multiplies the texture; white if there is one, else light grey"),        \
    BASE_TEXTURE_PARAMS(S)

#define BASE_ALPHA_PARAMS                                                                          \
    PARAM_FLOAT(MaterialBase, alpha, 1, 0, 1, "multiplies the texture's alpha: 0 is invisible",    \
                .needs = "alpha_mode!=opaque"),                                                    \
    PARAM_TEXTURE(MaterialBase, alpha_map, SLOT_DATA,                                              \
                  "its alpha if it has one, or else its grey value, multiplies `alpha`",           \
                  .needs = "alpha_mode!=opaque"),                                                  \
    PARAM_CHOICE(MaterialBase, alpha_mode, "auto", alpha_mode_choices,                                     \
                 "mask cuts holes and blend lets through; auto blends if alpha can be "            \
                 "below 1"),                                                                       \
    PARAM_FLOAT(MaterialBase, alpha_cutoff, 0.5, 0, 1, "a mask is cut away where alpha is lower",  \
                .needs = "alpha_mode=mask"),                                                       \
    PARAM_BOOL(MaterialBase, double_sided, true, "whether its back faces show", .flags = PARAM_CPU)

#define BASE_RELIEF_PARAMS                                                                         \
    PARAM_TEXTURE(MaterialBase, normal_map, SLOT_NORMAL, "normals, in place of the texture's"),            \
    PARAM_FLOAT(MaterialBase, normal_strength, 1, -100, 100,                                               \
                "deepens the bumps; negative turns them into dents",                               \
                .needs = "normal_map|height_map|texture"),                                         \
    PARAM_TEXTURE(MaterialBase, height_map, SLOT_HEIGHT,                                                   \
                  "heights for parallax, and for bumps if there is no normal map",                 \
                  .needs = "parallax|!normal_map"),                                                \
    PARAM_OPTIONAL_FLOAT(MaterialBase, parallax, 0, 1e3,                                                   \
                         "how deep below the surface height 0 seems to lie, in world units"),      \
    PARAM_INT(MaterialBase, parallax_steps, 16, 2, 256,                                                    \
              "layers searched for the relief: more find thinner ridges",                          \
              .needs = "parallax"),                                                                \
    PARAM_BOOL(MaterialBase, parallax_shadows, false, "whether the parallax relief shades itself", \
               .needs = "parallax")

#define BASE_GLOW_PARAMS                                                                           \
    PARAM_TEXTURE(MaterialBase, occlusion_map, SLOT_DATA,                                                  \
                  "its red, or a pattern's ao, dims the light from the surroundings",              \
                  .needs = "occlusion_strength"),                                                  \
    PARAM_FLOAT(MaterialBase, occlusion_strength, 1, 0, 1, "how much of that dimming applies",     \
                .needs = "occlusion_map"),                                                         \
    PARAM_OPTIONAL_COLOR(MaterialBase, emission,                                                           \
                         "light of its own; white if a texture or map glows, else black",          \
                         .needs = "emission_strength"),                                            \
    PARAM_FLOAT(MaterialBase, emission_strength, 1, 0, 1e6, "multiplies the emission",             \
                .needs = "emission"),                                                              \
    PARAM_TEXTURE(MaterialBase, emission_map, SLOT_COLOR,                                          \
                  "its emission if it has one, or else its colour, multiplies `emission`",         \
                  .needs = "emission, emission_strength")
// clang-format on

// The reader calls it, after the material's own finish().
void base_finish(void *values, Reader *reader);
// Whether a material's shader needs to know where on the surface it is.
bool material_reads_uv(const Block *material);
// NULL for a material that has none.
const MaterialBase *material_base(const Block *material);
// What the base's alpha and relief imply.
MaterialTraits base_traits(const Block *material, DrawableRole role);
// Appends BASE_HAS_ALPHA, BASE_HAS_RELIEF and BASE_HAS_GLOW, each 0 or 1.
void base_declare(Text *glsl, const Block *material);
// Whether its normals vary within a triangle.
bool base_is_bumpy(const MaterialBase *base);
