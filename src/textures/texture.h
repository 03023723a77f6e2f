#pragma once

#include "params/param.h"

extern const Family texture_family;
