// Colours of other spaces become sRGB's, through Little CMS.
#pragma once

#include "image/image.h"

// Keeps a file's ICC profile with its decoded image, unless it changes no colour. Only the user of
// an image knows whether it is a colour, so the samples stay as they are. A profile that is damaged
// or does not fit gets a warning, which `name` is for.
void color_attach_profile(Image *image, const void *profile, size_t size, const char *name);
// Converts the samples to sRGB, if the image has a profile.
void color_apply_profile(Image *image);
// The same, into a new image that the caller frees. False, with nothing made, if there is none.
bool color_converted_copy(const Image *image, Image *copy);

// Turns 8-bit CMYK, where 255 is full ink, into RGB. False if the profile cannot do that.
bool color_convert_inks(Image *image, const void *profile, size_t size);

// For linear floats. `chromaticities` has the x and y of the image's red, green, blue and white.
void color_convert_primaries(Image *image, const float chromaticities[8]);
