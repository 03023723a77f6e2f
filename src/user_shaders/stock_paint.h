// The texels of the stand-ins in stock.h. Goldens depend on every one of them.
#pragma once

#include "base/vector.h"
#include "user_shaders/stock.h"

// Rows count from the top, and `z` is the face or the slice.
vec4s stock_paint(const Stock *stock, int x, int y, int z);
