#include "image/color_profile.h"

#include <lcms2.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static const float rec709[8] = {0.64f, 0.33f, 0.30f, 0.60f, 0.15f, 0.06f, 0.3127f, 0.3290f};

static cmsUInt32Number pixel_format(int channels, SampleType type) {
    int colors = channels < 3 ? 1 : 3;
    return (cmsUInt32Number)(COLORSPACE_SH(colors == 1 ? PT_GRAY : PT_RGB) | CHANNELS_SH(colors) |
                             EXTRA_SH(channels - colors) | BYTES_SH((int)type) |
                             FLOAT_SH(type == SAMPLE_F32));
}

static cmsHPROFILE srgb_profile(bool grey) {
    if (!grey)
        return cmsCreate_sRGBProfile();
    static const double srgb_curve[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    cmsToneCurve *curve = cmsBuildParametricToneCurve(NULL, 4, srgb_curve);
    cmsHPROFILE profile = cmsCreateGrayProfile(cmsD50_xyY(), curve);
    cmsFreeToneCurve(curve);
    return profile;
}

// Closes both profiles, either of which may be NULL.
static cmsHTRANSFORM link_profiles(cmsHPROFILE from, cmsUInt32Number from_format, cmsHPROFILE to,
                                   cmsUInt32Number to_format) {
    cmsHTRANSFORM transform =
        from && to
            ? cmsCreateTransform(from, from_format, to, to_format, INTENT_RELATIVE_COLORIMETRIC,
                                 T_FLOAT(from_format) ? 0 : cmsFLAGS_BLACKPOINTCOMPENSATION)
            : NULL;
    cmsCloseProfile(from);
    cmsCloseProfile(to);
    return transform;
}

static cmsHTRANSFORM to_srgb(const void *profile, size_t size, int channels, SampleType type) {
    cmsUInt32Number format = pixel_format(channels, type);
    return link_profiles(cmsOpenProfileFromMem(profile, (cmsUInt32Number)size), format,
                         srgb_profile(channels < 3), format);
}

// In place, which leaves alpha alone. Uses up the transform.
static void transform_image(cmsHTRANSFORM transform, Image *image) {
    if (!transform)
        return;
    for (int y = 0; y < image->height; y++)
        cmsDoTransform(transform, image_row(image, y), image_row(image, y),
                       (cmsUInt32Number)image->width);
    cmsDeleteTransform(transform);
}

// There are many profiles of sRGB itself, which differ by their rounding.
static bool changes_colors(cmsHTRANSFORM transform) {
    enum { STEPS = 5, ROUNDING = 2 };
    static const uint8_t levels[STEPS] = {16, 64, 128, 192, 240};
    for (int i = 0; i < STEPS * STEPS * STEPS; i++) {
        const uint8_t color[] = {levels[i % STEPS], levels[i / STEPS % STEPS],
                                 levels[i / STEPS / STEPS]};
        uint8_t converted[] = {color[0], color[1], color[2]};
        cmsDoTransform(transform, color, converted, 1);
        for (int c = 0; c < 3; c++)
            if (abs(converted[c] - color[c]) > ROUNDING)
                return true;
    }
    return false;
}

static size_t pixels_size(const Image *image) {
    return image_row_size(image) * (size_t)image->height;
}

void color_attach_profile(Image *image, const void *profile, size_t size, const char *name) {
    cmsHTRANSFORM transform = to_srgb(profile, size, image->channels < 3 ? 1 : 3, SAMPLE_U8);
    if (!transform) {
        warning("%s: its ICC profile is damaged or made for other channels, so its colours are "
                "taken as sRGB; export it again",
                name);
        return;
    }
    if (changes_colors(transform)) {
        image->pixels = mem_resize(image->pixels, pixels_size(image) + size, 1);
        memcpy(image_row(image, image->height), profile, size);
        image->profile_size = size;
    }
    cmsDeleteTransform(transform);
}

void color_apply_profile(Image *image) {
    if (image->profile_size)
        transform_image(to_srgb(image_row(image, image->height), image->profile_size,
                                image->channels, image->type),
                        image);
    image->profile_size = 0;
}

bool color_converted_copy(const Image *image, Image *copy) {
    if (!image->profile_size)
        return false;
    *copy = *image;
    copy->pixels = mem_copy(image->pixels, pixels_size(image) + image->profile_size, 1);
    color_apply_profile(copy);
    return true;
}

bool color_convert_inks(Image *image, const void *profile, size_t size) {
    cmsHTRANSFORM transform = link_profiles(cmsOpenProfileFromMem(profile, (cmsUInt32Number)size),
                                            TYPE_CMYK_8, srgb_profile(false), TYPE_RGB_8);
    if (!transform)
        return false;
    Image rgb = {0};
    image_reshape(&rgb, image->width, image->height, 3, SAMPLE_U8);
    cmsDoTransform(transform, image->pixels, rgb.pixels,
                   (cmsUInt32Number)(image->width * image->height));
    cmsDeleteTransform(transform);
    image_free(image);
    *image = rgb;
    return true;
}

static cmsHPROFILE linear_profile(const float xy[8]) {
    cmsCIExyYTRIPLE primaries = {{xy[0], xy[1], 1}, {xy[2], xy[3], 1}, {xy[4], xy[5], 1}};
    cmsToneCurve *line = cmsBuildGamma(NULL, 1);
    cmsHPROFILE profile = cmsCreateRGBProfile(&(cmsCIExyY){xy[6], xy[7], 1}, &primaries,
                                              (cmsToneCurve *[]){line, line, line});
    cmsFreeToneCurve(line);
    return profile;
}

void color_convert_primaries(Image *image, const float chromaticities[8]) {
    bool differs = false;
    for (size_t i = 0; i < COUNT_OF(rec709); i++)
        differs |= fabsf(chromaticities[i] - rec709[i]) > 1e-3f;
    cmsUInt32Number format = pixel_format(image->channels, SAMPLE_F32);
    if (differs && image->channels >= 3)
        transform_image(
            link_profiles(linear_profile(chromaticities), format, linear_profile(rec709), format),
            image);
}
