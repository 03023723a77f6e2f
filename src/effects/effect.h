#pragma once

#include "params/param.h"

extern const Family effect_family;
