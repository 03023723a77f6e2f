#include "materials/base.h"

#include <stdio.h>

#include "textures/image.h"

const Choices alpha_mode_choices = {"alpha_mode",
                                    (const char *const[]){"auto", "opaque", "mask", "blend", NULL}};
const Choices projection_choices = {"projection",
                                    (const char *const[]){"auto", "uv", "box", "surface", NULL}};

// A texture or a user's shader, at any depth.
bool material_reads_uv(const Block *material) {
    for (const Param *param = material->type ? material->type->params : NULL; param && param->key;
         param++) {
        const void *field = (const char *)material->values + param->offset;
        bool reads = (param->kind == KIND_TEXTURE && *(const Block *const *)field) ||
                     (param->kind == KIND_FILE && *(const char *const *)field) ||
                     (param->kind == KIND_BLOCK && material_reads_uv(field));
        if (param->kind == KIND_LIST)
            ARRAY_EACH (const Block, item, *(const BlockList *)field)
                reads |= material_reads_uv(item);
        if (reads)
            return true;
    }
    return false;
}

// Mipmaps are made once, so only for a cutoff that stays put.
static void note_cutoff(const MaterialBase *base, const Reader *reader) {
    float low, high;
    bool cuts = base->alpha_mode == ALPHA_MASK && base->alpha > 0 && base->alpha_cutoff > 0 &&
                !reader_span(reader, &base->alpha, &low, &high) &&
                !reader_span(reader, &base->alpha_cutoff, &low, &high);
    texture_note_alpha(base->texture, cuts ? IMAGE_ALPHA_CUTS : IMAGE_ALPHA_PLAIN,
                       cuts ? base->alpha_cutoff / base->alpha : 0);
}

static void check_surface_projection(const Block *texture, Reader *reader) {
    if (texture_is_placed(texture))
        reader_fault(reader, "projection",
                     "the surface's cells cannot be moved; remove the texture's \"repeat\", "
                     "\"offset\" and \"rotation\", and set \"cell_size\"");
    for (const Param *row = texture->type->params; row->key; row++) {
        char key[64];
        snprintf(key, sizeof key, "texture.%s", row->key);
        if (row->flags & PARAM_LAYS_CELLS)
            reader_no_effect(reader, key,
                             "the surface projection lays out the cells; set the material's "
                             "`cell_size`, and remove this key");
    }
}

void base_finish(void *values, Reader *reader) {
    MaterialBase *base = values;
    shader_hook_finish(&base->hook, "surface", SURFACE_SIGNATURE, reader);
    if (isnan(base->color.x))
        base->color = base->texture ? v3(1, 1, 1) : v3(0.7f, 0.7f, 0.7f);
    bool glows = base->emission_map || texture_traits(base->texture, SLOT_COLOR) & TEXTURE_EMISSION;
    if (isnan(base->emission.x))
        base->emission = glows ? v3(1, 1, 1) : v3(0, 0, 0);
    note_cutoff(base, reader);
    bool has_heights =
        base->height_map || texture_traits(base->texture, SLOT_COLOR) & TEXTURE_HEIGHT;
    if (reader_given(reader, "parallax") && !has_heights)
        reader_fault(reader, "parallax",
                     "there are no heights to sink into; give a \"height_map\", or a pattern as "
                     "the \"texture\"");
    if (base->texture && !base->normal_map && !base->height_map &&
        !(texture_traits(base->texture, SLOT_COLOR) & TEXTURE_NORMAL))
        reader_no_effect(reader, "normal_strength",
                         "the texture has no normals; give a `normal_map` or a `height_map`, or "
                         "remove this key");
    if (base->projection == PROJECTION_SURFACE && base->texture)
        check_surface_projection(base->texture, reader);
    if (!material_reads_uv(reader_block(reader)))
        reader_no_effect(reader, "projection",
                         "there is no texture to lay on; give one, or remove this key");
}

bool base_is_bumpy(const MaterialBase *base) {
    return base->normal_map || base->height_map || base->hook.file ||
           texture_traits(base->texture, SLOT_COLOR) & TEXTURE_NORMAL;
}

const MaterialBase *material_base(const Block *material) {
    for (const Param *row = material->type->params; row->key; row++)
        if (row->finish == base_finish)
            return material->values;
    return NULL;
}

// Whether its table has a row for this member of the base.
static bool has_row(const Block *material, size_t offset) {
    for (const Param *row = material->type->params; row->key; row++)
        if (row->offset == offset)
            return material_base(material) != NULL;
    return false;
}

void base_declare(Text *glsl, const Block *material) {
    text_printf(glsl,
                "#define BASE_HAS_ALPHA %d\n#define BASE_HAS_RELIEF %d\n#define BASE_HAS_GLOW %d\n",
                has_row(material, offsetof(MaterialBase, alpha)),
                has_row(material, offsetof(MaterialBase, normal_map)),
                has_row(material, offsetof(MaterialBase, emission)));
    const MaterialBase *base = material_base(material);
    if (base && texture_has_coverage(base->texture))
        text_append(glsl, "#define BASE_HAS_COVERAGE\n");
}

MaterialTraits base_traits(const Block *material, DrawableRole role) {
    const MaterialBase *base = material_base(material);
    if (role == ROLE_OUTLINE)
        return (MaterialTraits){.casting = CAST_NONE};
    if (!base)
        return (MaterialTraits){0};
    bool unfiltered = base->hook.file || !texture_filters_itself(base->texture);
    MaterialTraits traits = {.bumpy = base_is_bumpy(base) || unfiltered,
                             .unfiltered = unfiltered,
                             .even = true,
                             .emissive = base->hook.file || v3_largest(base->emission) > 0};
    if (!has_row(material, offsetof(MaterialBase, alpha)))
        return traits;
    bool may_be_clear = base->alpha < 1 || base->alpha_map || texture_has_alpha(base->texture) ||
                        base->hook.code.names_alpha;
    bool blends =
        base->alpha_mode == ALPHA_BLEND || (base->alpha_mode == ALPHA_AUTO && may_be_clear);
    bool cuts = base->alpha_mode == ALPHA_MASK;
    traits.one_sided = !base->double_sided;
    traits.transparent = blends || cuts;
    traits.cutout = cuts;
    traits.casting = cuts ? CAST_CUTOUT : blends ? CAST_TINTED : CAST_SOLID;
    return traits;
}
