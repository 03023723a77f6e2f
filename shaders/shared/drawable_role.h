// Which of an object's surfaces a drawable is.
#pragma once
#include <shared/enum.h>

SHARED_ENUM
ROLE_SURFACE = 0,
    ROLE_CAVITY = 1,  // the inside of a jar: the shape shrunk by the wall, facing outward
    ROLE_SHELL = 2,   // a jelly's skin, around its surface
    ROLE_OUTLINE = 3, // a hull around the rest, which shows only beside it
    ROLE_LIQUID = 4   // what a vessel holds, as a closed mesh that reaches into the wall
    SHARED_ENUM_END(DrawableRole)
