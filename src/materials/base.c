#include "materials/base.h"

#include "textures/texture.h"

const Choices alpha_mode_choices = {"alpha_mode",
                                    (const char *const[]){"auto", "opaque", "mask", "blend", NULL}};
const Choices projection_choices = {"projection", (const char *const[]){"auto", "uv", "box", NULL}};

void base_finish(void *values, Reader *reader) {
    MaterialBase *base = values;
    shader_hook_finish(&base->hook, "surface", SURFACE_SIGNATURE, reader);
    if (isnan(base->color.x))
        base->color = base->texture ? v3(1, 1, 1) : v3(0.7f, 0.7f, 0.7f);
    if (isnan(base->emission.x))
        base->emission = base->emission_map ? v3(1, 1, 1) : v3(0, 0, 0);
    bool has_heights =
        base->height_map || texture_traits(base->texture, SLOT_COLOR) & TEXTURE_HEIGHT;
    if (reader_given(reader, "parallax") && !has_heights)
        reader_fault(reader, "parallax",
                     "there are no heights to sink into; give a \"height_map\", or a pattern as "
                     "the \"texture\"");
}

bool base_is_bumpy(const MaterialBase *base) {
    return base->normal_map || base->height_map || base->hook.file ||
           texture_traits(base->texture, SLOT_COLOR) & TEXTURE_NORMAL;
}

MaterialTraits base_traits(const void *values, DrawableRole role) {
    const MaterialBase *base = values;
    if (role == ROLE_OUTLINE)
        return (MaterialTraits){.casting = CAST_NONE};
    bool may_be_clear =
        base->alpha < 1 || texture_has_alpha(base->texture) || base->hook.code.names_alpha;
    bool blends =
        base->alpha_mode == ALPHA_BLEND || (base->alpha_mode == ALPHA_AUTO && may_be_clear);
    bool cuts = base->alpha_mode == ALPHA_MASK;
    return (MaterialTraits){.one_sided = !base->double_sided,
                            .bumpy = base_is_bumpy(base) ||
                                     (base->texture && !texture_filters_itself(base->texture)),
                            .transparent = blends || cuts,
                            .cutout = cuts,
                            .casting = cuts     ? CAST_CUTOUT
                                       : blends ? CAST_TINTED
                                                : CAST_SOLID};
}
