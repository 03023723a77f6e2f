#include "environments/environment.h"
#include "gl/cube.h"
#include "image/color_profile.h"

typedef enum { PROJECTION_AUTO, PROJECTION_PANORAMA, PROJECTION_CUBE } Projection;

typedef struct {
    const char *right, *left, *top, *bottom, *front, *back;
} Faces;

typedef struct {
    Environment common;
    const char *file;
    Faces faces;
    Projection projection;

    Image panorama, cube[CUBE_FACES];
} ImageEnvironment;

static const Choices projections = {"projection",
                                    (const char *const[]){"auto", "panorama", "cube", NULL}};

static const Param face_params[] = {
    PARAM_FILE(Faces, right, "toward +x; also called px or posx"),
    PARAM_FILE(Faces, left, "toward -x; also called nx or negx"),
    PARAM_FILE(Faces, top, "overhead; also called py or posy"),
    PARAM_FILE(Faces, bottom, "underfoot; also called ny or negy"),
    PARAM_FILE(Faces, front, "what a camera that looks along -z sees; also called pz or posz"),
    PARAM_FILE(Faces, back, "behind that camera; also called nz or negz"),
    {0},
};

static const Param params[] = {
    PARAM_FILE(ImageEnvironment, file,
               "a panorama with -z at its centre, or a cube's faces as a cross or in a row",
               .flags = PARAM_CPU),
    PARAM_GROUP(ImageEnvironment, faces, Faces, face_params,
                "six square pictures, in place of `file`", .flags = PARAM_CPU),
    PARAM_CHOICE(ImageEnvironment, projection, "auto", projections,
                 "what `file` is; auto takes 4:3, 3:4 and 6:1 for a cube, and 2:1 for a panorama"),
    PARAMS_ENVIRONMENT(ImageEnvironment),
    {0},
};

static bool load_faces(ImageEnvironment *image, Error *error) {
    const Faces *faces = &image->faces;
    const char *paths[] = {faces->right,  faces->left,  faces->top,
                           faces->bottom, faces->front, faces->back};
    for (int i = 0; i < CUBE_FACES; i++) {
        if (!paths[i])
            return FAIL(error, STATUS_BAD_INPUT, "\"%s\" is missing; a cube needs all six faces",
                        face_params[i].key);
    }
    if (image->projection == PROJECTION_PANORAMA)
        return FAIL(error, STATUS_BAD_INPUT, "six faces are no panorama; leave `projection` out");
    image->projection = PROJECTION_CUBE;
    if (!cube_load_faces(paths, image->cube, error))
        return false;
    for (int i = 0; i < CUBE_FACES; i++)
        color_apply_profile(&image->cube[i]);
    return true;
}

static bool load_file(ImageEnvironment *image, Error *error) {
    if (!image_load(image->file, &image->panorama, error))
        return false;
    color_apply_profile(&image->panorama);
    int width = image->panorama.width, height = image->panorama.height;
    if (image->projection == PROJECTION_AUTO && width / 2 == height)
        image->projection = PROJECTION_PANORAMA;
    if (image->projection == PROJECTION_PANORAMA)
        return true;
    if (!cube_fits(width, height))
        return FAIL(error, STATUS_BAD_INPUT,
                    "%s is %dx%d, but a cube is 4:3, 3:4 or 6:1 and a panorama 2:1; "
                    "\"projection\": \"panorama\" stretches any picture all around",
                    image->file, width, height);
    image->projection = PROJECTION_CUBE;
    cube_from_cross(&image->panorama, image->cube);
    image_free(&image->panorama);
    return true;
}

static void finish(void *values, Reader *reader) {
    ImageEnvironment *image = values;
    bool six = reader_given(reader, "faces");
    Error error = {0};
    if (six == reader_given(reader, "file"))
        reader_fault(reader, NULL, "give either `file` or `faces`");
    else if (six ? !load_faces(image, &error) : image->file && !load_file(image, &error))
        reader_fault(reader, six ? "faces" : "file", "%.*s",
                     (int)error.message.count - string_ends_with(error.message.items, "\n"),
                     error.message.items);
    error_clear(&error);
}

static void release(void *values) {
    ImageEnvironment *image = values;
    image_free(&image->panorama);
    cube_free(image->cube);
}

static GLuint upload(const void *values) {
    const ImageEnvironment *image = values;
    const char *name = image->file ? image->file : image->faces.right;
    return image->projection == PROJECTION_CUBE ? cube_upload(image->cube, true, name)
                                                : panorama_upload(&image->panorama, true, name);
}

const EnvironmentType image_environment = {
    .block = {.name = "image",
              .help = "a photograph of all directions; EXR or Radiance HDR gives the truest light",
              .params = params,
              .size = sizeof(ImageEnvironment),
              .shader = "environments/image.glsl",
              .finish = finish,
              .release = release},
    .scenic = true,
    .upload = upload,
};
