// What a slot reads from its texture. Only a colour is decoded from sRGB.
#pragma once
#include <shared/enum.h>

SHARED_ENUM
    SLOT_COLOR = 0,
    SLOT_DATA = 1,
    SLOT_NORMAL = 2,
    SLOT_HEIGHT = 3
SHARED_ENUM_END(SlotRole)
