// Which map goes into each channel of the `packed` map.
#pragma once

#include "base/error.h"
#include "render/bake.h"

// Reads "ao,roughness,metallic" or "r=metallic,a=1-roughness". A map with several channels needs
// one of them, as in "normal.g".
bool pack_parse(const char *text, PackChannel channels[4], Error *error);
