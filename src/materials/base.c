#include "materials/base.h"

#include "textures/texture.h"

const Choices alpha_mode_choices = {"alpha_mode",
                                    (const char *const[]){"auto", "opaque", "mask", "blend", NULL}};
const Choices projection_choices = {"projection", (const char *const[]){"auto", "uv", "box", NULL}};

void coat_finish(void *values, Reader *reader) {
    Coat *coat = values;
    shader_hook_finish(&coat->hook, "surface", SURFACE_SIGNATURE, reader);
    if (isnan(coat->color.x))
        coat->color = coat->texture ? v3(1, 1, 1) : v3(0.7f, 0.7f, 0.7f);
    if (isnan(coat->emission.x))
        coat->emission = coat->emission_map ? v3(1, 1, 1) : v3(0, 0, 0);
    bool has_heights =
        coat->height_map || texture_traits(coat->texture, SLOT_COLOR) & TEXTURE_HEIGHT;
    if (reader_given(reader, "parallax") && !has_heights)
        reader_fault(reader, "parallax",
                     "there are no heights to sink into; give a \"height_map\", or a pattern as "
                     "the \"texture\"");
}

bool coat_is_bumpy(const Coat *coat) {
    return coat->normal_map || coat->height_map || coat->hook.file ||
           texture_traits(coat->texture, SLOT_COLOR) & TEXTURE_NORMAL;
}

Optics coat_optics(const void *values, BodyRole role) {
    const Coat *coat = values;
    if (role == BODY_OUTLINE)
        return (Optics){.casting = CAST_NONE};
    bool may_be_clear =
        coat->alpha < 1 || texture_has_alpha(coat->texture) || coat->hook.code.names_alpha;
    bool blends =
        coat->alpha_mode == ALPHA_BLEND || (coat->alpha_mode == ALPHA_AUTO && may_be_clear);
    bool cuts = coat->alpha_mode == ALPHA_MASK;
    return (Optics){.one_sided = !coat->double_sided,
                    .bumpy = coat_is_bumpy(coat) ||
                             (coat->texture && !texture_filters_itself(coat->texture)),
                    .passes = blends || cuts,
                    .cutout = cuts,
                    .casting = cuts     ? CAST_CUTOUT
                               : blends ? CAST_TINTED
                                        : CAST_SOLID};
}
