#include "textures/operator.h"

typedef struct {
    Operator base;
    const Block *source, *color, *alpha, *height, *normal, *roughness, *metallic, *ao, *emission;
    float emission_strength;
} Maps;

static const Param params[] = {
    INPUT_PARAM(Maps, source, 0, "gives every map that no other key does"),
    INPUT_PARAM(Maps, color, 0, "its colour, with its alpha"),
    INPUT_PARAM(Maps, alpha, 0, "its alpha if it has one, or else its grey value"),
    INPUT_PARAM(Maps, height, 0, "its height, which also gives the normals"),
    INPUT_PARAM(Maps, normal, 0, "its normals, in place of those of the height"),
    INPUT_PARAM(Maps, roughness, 0, "its roughness if it has one, or else its grey value"),
    INPUT_PARAM(Maps, metallic, 0, "its metallic map if it has one, or else its grey value"),
    INPUT_PARAM(Maps, ao, 0, "its occlusion if it has one, or else its grey value"),
    INPUT_PARAM(Maps, emission, 0, "its emission if it has one, or else its colour"),
    PARAM_FLOAT(Maps, emission_strength, 1, 0, 1e6, "multiplies the emission"),
    OPERATOR_PARAMS(Maps),
    {0},
};

// The input for one map: the texture that is given for it, recast if it lacks that map.
static TextureInput map_input(const Block *given, SlotRole role, unsigned map,
                              TextureInput otherwise) {
    if (!given)
        return otherwise;
    bool has_map = texture_traits(given, SLOT_DATA) & map;
    return (TextureInput){given, role, .adapt = has_map ? NULL : "grey_as_maps"};
}

static TextureInputs inputs(const void *values, SlotRole role) {
    const Maps *maps = values;
    TextureInput source = {maps->source, .role = role};
    TextureInput color = {maps->color ? maps->color : maps->source, .role = role};
    TextureInput height =
        map_input(maps->height, SLOT_DATA, TEXTURE_HEIGHT, maps->source ? source : color);
    TextureInput normal = {maps->normal, SLOT_NORMAL, .adapt = "normal_as_detail"};
    return (TextureInputs){
        {color,
         map_input(maps->alpha, SLOT_DATA, TEXTURE_ALPHA,
                   texture_traits(color.texture, role) & TEXTURE_ALPHA ? color : source),
         height, maps->normal ? normal : height,
         map_input(maps->roughness, SLOT_DATA, TEXTURE_ROUGHNESS, source),
         map_input(maps->metallic, SLOT_DATA, TEXTURE_METALLIC, source),
         map_input(maps->ao, SLOT_DATA, TEXTURE_AO, source),
         map_input(maps->emission, SLOT_COLOR, TEXTURE_EMISSION, source)},
        8};
}

static unsigned given_maps(const void *values, SlotRole role) {
    const Maps *maps = values;
    return (texture_traits(maps->source, role) & ~(maps->color ? TEXTURE_DATA : 0U)) |
           (texture_traits(maps->color, role) & TEXTURE_ALPHA) |
           (maps->alpha ? TEXTURE_ALPHA : 0U) | (maps->height ? TEXTURE_RELIEF : 0U) |
           (maps->normal ? TEXTURE_NORMAL : 0U) | (maps->roughness ? TEXTURE_ROUGHNESS : 0U) |
           (maps->metallic ? TEXTURE_METALLIC : 0U) | (maps->ao ? TEXTURE_AO : 0U) |
           (maps->emission ? TEXTURE_EMISSION : 0U);
}

static void finish(void *values, Reader *reader) {
    if (!(given_maps(values, SLOT_COLOR) & TEXTURE_EMISSION))
        reader_no_effect(reader, "emission_strength",
                         "nothing glows; give an `emission`, or remove this key");
    operator_finish(values, reader, given_maps);
}

const TextureType maps_texture = {
    .block = {.name = "maps",
              .is_texture = true,
              .help = "a material, put together from the maps of other textures",
              .params = params,
              .size = sizeof(Maps),
              .shader = "textures/maps.glsl",
              .finish = finish},
    .traits = operator_traits,
    .inputs = inputs,
};
