#include "scene/model_textures.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/path.h"
#include "import/shape.h"
#include "scene/model_pictures.h"
#include "textures/image.h"

static const float bump_depth = 0.004f; // the formats leave it open; this shows without shouting

typedef struct Decoded {
    bool tried, set_reported;
    Image image;
} Decoded;

// Each block has its own copy in GL, so materials share them.
typedef struct MadeTexture {
    uint64_t key;
    const Block *block;
} MadeTexture;

void model_report_missing(Reader *reader, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&message, format, arguments);
    va_end(arguments);
    if (reader_requires_files(reader))
        model_fault(reader, "shape", text_string(&message));
    else
        warning("%s", text_string(&message));
    text_free(&message);
}

static const char *model_path(const ModelTextures *textures) {
    return text_string(&textures->model->files.items[0]);
}

static void decode(ModelTextures *textures, const ModelImage *source, Image *image) {
    const char *name = text_string(&source->name), *path = text_string(&source->path);
    Error error = {0};
    if (*path)
        reader_depends_on(textures->reader, path);
    if (!*path && !source->bytes.count)
        error_add(&error, STATUS_BAD_INPUT, "%s \"%s\"; put the file beside the model",
                  strstr(name, "://") && !string_starts_with(name, "file:")
                      ? "vitrine never fetches a URL, such as its texture"
                      : "cannot find its texture",
                  name);
    else if (*path ? image_load(path, image, &error)
                   : image_decode(name, source->bytes.items, source->bytes.count, image, &error))
        arena_adopt(&textures->arena, image->pixels);
    else
        image_free(image);
    if (error.status != STATUS_OK)
        model_report_missing(textures->reader, "%s: %s", model_path(textures),
                             text_string(&error.message));
    error_clear(&error);
}

// A mesh has one set of uvs, that of its material's leading map.
static const Image *picture(ModelTextures *textures, const ModelMaterial *material,
                            ModelSlot role) {
    const ModelMap *map = &material->maps[role];
    if (!map->used)
        return NULL;
    const ModelImage *source = &textures->model->images.items[map->image];
    Decoded *decoded = &textures->decoded[map->image];
    if (map->uv_set != model_leading_map(material)->uv_set) {
        if (!decoded->set_reported)
            warning("%s: its texture \"%s\" is left out, as it needs a second set of uvs; bake it "
                    "to the set that the material's other textures use",
                    model_path(textures), text_string(&source->name));
        decoded->set_reported = true;
        return NULL;
    }
    if (!decoded->tried)
        decode(textures, source, &decoded->image);
    decoded->tried = true;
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

static void apply_map(ImageTexture *texture, const ModelMap *map) {
    static const Wrap wraps[] = {[MODEL_WRAP_REPEAT] = WRAP_REPEAT,
                                 [MODEL_WRAP_CLAMP] = WRAP_CLAMP,
                                 [MODEL_WRAP_MIRROR] = WRAP_MIRROR};
    const UvTransform *transform = &map->transform;
    texture->wrap_u = (int)wraps[map->wrap[0]];
    texture->wrap_v = (int)wraps[map->wrap[1]];
    if (map->nearest)
        texture->filter = FILTER_NEAREST;
    if (transform->scale.x != 1 || transform->scale.y != 1)
        texture->placement.repeat = transform->scale;
    if (transform->offset.x != 0 || transform->offset.y != 0)
        texture->placement.offset = transform->offset;
    if (transform->rotation != 0)
        texture->placement.rotation = glm_deg(transform->rotation);
}

typedef Image Recast(const Image *first, const Image *second);

// The texture of `first` as it is, or of what `recast` makes of the two pictures.
static const Block *texture(ModelTextures *textures, const ModelMap *map, const Image *first,
                            const Image *second, Recast *recast) {
    if (!first && !second)
        return NULL;
    uintptr_t sources[] = {(uintptr_t)first, (uintptr_t)second, (uintptr_t)recast, map->nearest};
    uint64_t key = HASH_VALUE(HASH_VALUE(HASH_VALUE(0, sources), map->wrap), map->transform);
    ARRAY_EACH (const MadeTexture, made, textures->made)
        if (made->key == key)
            return made->block;
    Image image = recast ? recast(first, second) : *first;
    if (recast)
        arena_adopt(&textures->arena, image.pixels);
    Block *block = texture_from_image(&textures->arena, &image, model_path(textures));
    apply_map(block->values, map);
    ARRAY_PUSH(textures->made, (MadeTexture){key, block});
    return block;
}

static const Block *plain_texture(ModelTextures *textures, const ModelMaterial *material,
                                  ModelSlot role) {
    return texture(textures, &material->maps[role], picture(textures, material, role), NULL, NULL);
}

// An opacity map that is the colour's own picture stands for its alpha.
static const Block *color_texture(ModelTextures *textures, const ModelMaterial *material) {
    const Image *color = picture(textures, material, MODEL_SLOT_COLOR);
    const Image *opacity = whole_numbered(picture(textures, material, MODEL_SLOT_OPACITY));
    if (!opacity || opacity == color || whole_numbered(color) != color)
        return plain_texture(textures, material, MODEL_SLOT_COLOR);
    return texture(textures, &material->maps[color ? MODEL_SLOT_COLOR : MODEL_SLOT_OPACITY], color,
                   opacity, picture_with_opacity);
}

static const Block *metallic_roughness_texture(ModelTextures *textures,
                                               const ModelMaterial *material) {
    const Image *metallic = whole_numbered(picture(textures, material, MODEL_SLOT_METALLIC));
    const Image *roughness = whole_numbered(picture(textures, material, MODEL_SLOT_ROUGHNESS));
    if (!metallic && !roughness)
        return plain_texture(textures, material, MODEL_SLOT_METALLIC_ROUGHNESS);
    return texture(textures,
                   &material->maps[roughness ? MODEL_SLOT_ROUGHNESS : MODEL_SLOT_METALLIC],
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
    return texture(textures, &material->maps[role], image, NULL, heights ? bump_normals : NULL);
}

MaterialTextures model_textures_for(ModelTextures *textures, const ModelMaterial *material) {
    if (!textures->decoded)
        textures->decoded =
            arena_alloc(&textures->arena, textures->model->images.count, sizeof(Decoded));
    MaterialTextures found = {.color = color_texture(textures, material)};
    found.metallic_roughness = metallic_roughness_texture(textures, material);
    found.normal = normal_texture(textures, material);
    found.occlusion = plain_texture(textures, material, MODEL_SLOT_OCCLUSION);
    found.emission = plain_texture(textures, material, MODEL_SLOT_EMISSION);
    found.transmission = plain_texture(textures, material, MODEL_SLOT_TRANSMISSION);
    return found;
}

void model_textures_free(ModelTextures *textures) {
    arena_free(&textures->arena);
    free(textures->made.items);
}
