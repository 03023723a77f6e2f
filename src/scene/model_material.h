// Gives a model's parts the materials of its file, as blocks of our own material types.
#pragma once

#include "params/param.h"

// For an object's finish(). It leaves other shapes alone. Pictures are decoded only now, so
// an object that brings its own material neither needs them nor pays for them.
void model_dress(const Block *block, Reader *reader);
