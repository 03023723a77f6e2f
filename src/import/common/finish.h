// The last step of every import.
#pragma once

#include "import/common/importer.h"

// Counts what is drawn, checks the request's choices and the limits, and gives points and lines
// their triangles.
bool importer_finish(Importer *importer);
