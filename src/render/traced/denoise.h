// Filters the light buffer's signals with an edge-avoiding à-trous wavelet (Dammertz et al., 2010),
// guided by their variance as in Schied et al. (2017). It uses nothing of any other frame.
#pragma once

#include "render/traced/light_buffer.h"

// How far it reaches, in pixels, in a picture of this height.
int denoise_reach(int picture_height);
void denoise(LightBuffer *buffer, int picture_height);
