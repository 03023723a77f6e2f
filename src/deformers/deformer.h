#pragma once

#include "params/param.h"

extern const Family deformer_family;
