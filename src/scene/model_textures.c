#include "scene/model_textures.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/hash.h"
#include "base/parallel.h"
#include "base/path.h"
#include "image/decoder.h"
#include "import/shape.h"
#include "scene/model_pictures.h"
#include "textures/image.h"

static const float bump_depth = 0.004f; // the formats leave it open; this shows without shouting

typedef struct Decoded {
    bool wanted, reported;
    Image image;
    Error error;
} Decoded;

// Each block has its own copy in GL, so materials share them.
typedef struct MadeTexture {
    uint64_t key;
    const Block *block;
    const ModelMap *animated;
} MadeTexture;

static const char *model_path(const ModelTextures *textures) {
    return text_string(&textures->model->files.items[0]);
}

// It runs on any thread.
static void decode(void *data, size_t index) {
    const ModelTextures *textures = data;
    const ModelImage *source = &textures->model->images.items[index];
    Decoded *decoded = &textures->decoded[index];
    if (!decoded->wanted)
        return;
    const char *name = text_string(&source->name), *path = text_string(&source->path);
    Text file = {0};
    const Text *bytes = *path ? &file : &source->bytes;
    if (!*path && !source->bytes.count)
        error_add(&decoded->error, STATUS_BAD_INPUT, "%s \"%s\"; put the file beside the model",
                  strstr(name, "://") && !string_starts_with(name, "file:")
                      ? "vitrine never fetches a URL, such as its texture"
                      : "cannot find its texture",
                  name);
    else if ((*path && !file_read(path, IMAGE_MAX_BYTES, &file, &decoded->error)) ||
             !image_decode_as_stored(*path ? path : name, bytes->items, bytes->count,
                                     &decoded->image, &decoded->error))
        image_free(&decoded->image);
    text_free(&file);
}

void model_textures_decode(ModelTextures *textures) {
    const Model *model = textures->model;
    textures->decoded = arena_alloc(&textures->arena, model->images.count, sizeof(Decoded));
    textures->image_count = model->images.count;
    ARRAY_EACH (const ModelSurface, surface, model->surfaces) {
        const ModelMaterial *material = &model->materials.items[surface->material];
        for (size_t slot = 0; slot < COUNT_OF(material->maps); slot++)
            if (material->maps[slot].used)
                textures->decoded[material->maps[slot].image].wanted = true;
    }
    parallel_for(model->images.count, decode, textures);
}

// Only a picture that is used is reported, and once.
static void report(ModelTextures *textures, const ModelImage *source, Decoded *decoded) {
    if (source->path.count)
        reader_depends_on(textures->reader, text_string(&source->path));
    if (decoded->error.status != STATUS_OK)
        model_report_omission(textures->reader, "shape", OMITTED_FILE, "%s: %s",
                              model_path(textures), text_string(&decoded->error.message));
    decoded->reported = true;
}

static const Image *picture(ModelTextures *textures, const ModelMaterial *material,
                            ModelSlot role) {
    const ModelMap *map = &material->maps[role];
    if (!map->used)
        return NULL;
    Decoded *decoded = &textures->decoded[map->image];
    if (!decoded->reported)
        report(textures, &textures->model->images.items[map->image], decoded);
    // glTF asks that the colour spaces in its images be ignored.
    if (path_has_extension(model_path(textures), ".gltf") ||
        path_has_extension(model_path(textures), ".glb"))
        decoded->image.profile_size = 0;
    return decoded->image.pixels ? &decoded->image : NULL;
}

// For a picture that is to be recast.
static const Image *whole_numbered(const Image *image) {
    return image && image->type != SAMPLE_F32 ? image : NULL;
}

// Putting 1 - v for v on both sides of a transform changes only its offset. A part that does
// nothing stays unset, and so costs nothing, unless it is to be animated.
static void place(ImageTexture *texture, const ModelMap *map, bool animated) {
    UvTransform transform = map->transform;
    if (map->from_top) {
        transform.offset.x += sinf(transform.rotation) * transform.scale.y;
        transform.offset.y = 1 - transform.offset.y - cosf(transform.rotation) * transform.scale.y;
    }
    if (animated || transform.scale.x != 1 || transform.scale.y != 1)
        texture->placement.repeat = transform.scale;
    if (animated || transform.offset.x != 0 || transform.offset.y != 0)
        texture->placement.offset = transform.offset;
    if (animated || transform.rotation != 0)
        texture->placement.rotation = glm_deg(transform.rotation);
}

static void apply_map(ImageTexture *texture, const ModelMap *map, bool animated) {
    static const Wrap wraps[] = {[MODEL_WRAP_REPEAT] = WRAP_REPEAT,
                                 [MODEL_WRAP_CLAMP] = WRAP_CLAMP,
                                 [MODEL_WRAP_MIRROR] = WRAP_MIRROR};
    texture->wrap_u = (int)wraps[map->wrap[0]];
    texture->wrap_v = (int)wraps[map->wrap[1]];
    texture->uv_set = map->uv_set;
    if (map->nearest)
        texture->filter = FILTER_NEAREST;
    place(texture, map, animated);
}

static ImageAlpha alpha_use(const Model *model, const ModelMaterial *material, ModelSlot role,
                            float *cutoff) {
    *cutoff = 0;
    if ((role != MODEL_SLOT_COLOR && role != MODEL_SLOT_OPACITY) ||
        material->alpha_mode == MODEL_OPAQUE)
        return IMAGE_ALPHA_PLAIN;
    if (material->alpha_mode != MODEL_MASK)
        return IMAGE_ALPHA_BLENDS;
    if (!(material->alpha > 0 && material->alpha_cutoff > 0) ||
        model_animates(model, (int)(material - model->materials.items),
                       offsetof(ModelMaterial, alpha), 2 * sizeof(float)))
        return IMAGE_ALPHA_PLAIN;
    *cutoff = material->alpha_cutoff / material->alpha;
    return IMAGE_ALPHA_CUTS;
}

typedef Image Recast(const Image *first, const Image *second);

// The texture of `first` as it is, or of what `recast` makes of the two pictures.
static const Block *texture(ModelTextures *textures, const ModelMaterial *material, ModelSlot role,
                            const Image *first, const Image *second, Recast *recast) {
    if (!first && !second)
        return NULL;
    const ModelMap *map = &material->maps[role];
    bool animated =
        model_animates(textures->model, (int)(material - textures->model->materials.items),
                       model_transform_offset(role), sizeof map->transform);
    float cutoff;
    ImageAlpha use = alpha_use(textures->model, material, role, &cutoff);
    uintptr_t sources[] = {(uintptr_t)first,
                           (uintptr_t)second,
                           (uintptr_t)recast,
                           map->nearest,
                           (uintptr_t)map->uv_set,
                           animated ? (uintptr_t)map : 0,
                           use > IMAGE_ALPHA_PLAIN ? use : 0};
    uint64_t key = HASH_VALUE(HASH_VALUE(HASH_VALUE(HASH_VALUE(0, cutoff), sources), map->wrap),
                              map->transform);
    ARRAY_EACH (const MadeTexture, made, textures->made)
        if (made->key == key)
            return made->block;
    Image image = recast ? recast(first, second) : *first;
    if (recast)
        arena_adopt(&textures->arena, image.pixels);
    Block *block = texture_from_image(&textures->arena, &image, model_path(textures));
    apply_map(block->values, map, animated);
    texture_note_alpha(block, use, cutoff);
    ARRAY_PUSH(textures->made, (MadeTexture){key, block, animated ? map : NULL});
    return block;
}

static const Block *plain_texture(ModelTextures *textures, const ModelMaterial *material,
                                  ModelSlot role) {
    return texture(textures, material, role, picture(textures, material, role), NULL, NULL);
}

// An opacity map that is the colour's own picture stands for its alpha.
static const Block *color_texture(ModelTextures *textures, const ModelMaterial *material) {
    const Image *color = picture(textures, material, MODEL_SLOT_COLOR);
    const Image *opacity = whole_numbered(picture(textures, material, MODEL_SLOT_OPACITY));
    if (!opacity || opacity == color || whole_numbered(color) != color)
        return plain_texture(textures, material, MODEL_SLOT_COLOR);
    return texture(textures, material, color ? MODEL_SLOT_COLOR : MODEL_SLOT_OPACITY, color,
                   opacity, picture_with_opacity);
}

static const Block *metallic_roughness_texture(ModelTextures *textures,
                                               const ModelMaterial *material) {
    const Image *metallic = whole_numbered(picture(textures, material, MODEL_SLOT_METALLIC));
    const Image *roughness = whole_numbered(picture(textures, material, MODEL_SLOT_ROUGHNESS));
    if (!metallic && !roughness)
        return plain_texture(textures, material, MODEL_SLOT_METALLIC_ROUGHNESS);
    return texture(textures, material, roughness ? MODEL_SLOT_ROUGHNESS : MODEL_SLOT_METALLIC,
                   metallic, roughness, picture_pack_metallic_roughness);
}

static Image bump_normals(const Image *heights, const Image *unused) {
    (void)unused;
    return picture_normals_from_heights(heights, bump_depth);
}

static const Block *normal_texture(ModelTextures *textures, const ModelMaterial *material) {
    ModelSlot role = material->maps[MODEL_SLOT_NORMAL].used ? MODEL_SLOT_NORMAL : MODEL_SLOT_BUMP;
    const Image *image = picture(textures, material, role);
    bool heights =
        role == MODEL_SLOT_BUMP && whole_numbered(image) && !picture_is_normal_map(image);
    return texture(textures, material, role, image, NULL, heights ? bump_normals : NULL);
}

const Block *model_texture(ModelTextures *textures, const ModelMaterial *material, ModelSlot role) {
    switch (role) {
    case MODEL_SLOT_COLOR:
        return color_texture(textures, material);
    case MODEL_SLOT_METALLIC_ROUGHNESS:
        return metallic_roughness_texture(textures, material);
    case MODEL_SLOT_NORMAL:
        return normal_texture(textures, material);
    default:
        return plain_texture(textures, material, role);
    }
}

void model_textures_refresh(const ModelTextures *textures) {
    ARRAY_EACH (const MadeTexture, made, textures->made)
        if (made->animated)
            place(made->block->values, made->animated, true);
}

void model_textures_free(ModelTextures *textures) {
    for (size_t i = 0; textures->decoded && i < textures->image_count; i++) {
        image_free(&textures->decoded[i].image);
        error_clear(&textures->decoded[i].error);
    }
    arena_free(&textures->arena);
    free(textures->made.items);
}
