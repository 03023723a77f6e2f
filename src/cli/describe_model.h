// vitrine describe FILE: what a model holds, and what of it would not be drawn.
#pragma once

#include "base/error.h"

void describe_model(Text *text, const char *path, bool as_json, Error *error);
