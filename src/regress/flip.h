// FLIP: how different two pictures look to someone who flips between them, from 0 to 1.
// Andersson et al., "FLIP: A Difference Evaluator for Alternating Images", HPG 2020.
#pragma once

#include "regress/pair.h"

// The mean over the pixels, at 67 pixels a degree. Transparent pictures are seen over black.
double flip_mean(const ImagePair *pair);
