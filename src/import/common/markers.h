// Points and lines have no extent, so each gets a few triangles, and is then a surface like any
// other: it casts shadows, shows in mirrors and follows deformers.
#pragma once

#include "import/common/importer.h"

// A point with a normal becomes a disc that faces along it. One without becomes a bead, which is a
// disc from every side. A line becomes a thin rod.
void markers_build(Importer *importer);
