#pragma once

#include "params/param.h"

extern const Family environment_family;
