#pragma once

#include "params/param.h"

extern const Family shape_family;
