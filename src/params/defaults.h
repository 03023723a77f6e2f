// Telling what a folder's defaults put into a block from what its preset says.
#pragma once

#include "params/param.h"

// For finish(): whether the member `name` of the map `key` is a default that serves many presets.
bool reader_is_default(const Reader *reader, const char *key, const char *name);
