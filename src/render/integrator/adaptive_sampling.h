// Decides how much work each pixel gets. Each function takes the tile whose top left pixel is at
// (left, top); those that plan return about how many samples they ask for.
#pragma once

#include "render/integrator/pixel_sampling.h"

// Before any sample, from the visibility buffer. It fills in a plain background at once.
size_t plan_initial_samples(const PixelSampling *sampling, int left, int top);
// After the initial samples, for every tile before any goes further: fills in what pixels take from
// others.
void interpolate_between(const PixelSampling *sampling, int left, int top);
// Then, from the picture so far.
size_t plan_refinement(const PixelSampling *sampling, int left, int top);
