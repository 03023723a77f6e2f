// A ZIP archive of XML parts and pictures, as 3MF is.
#pragma once

#include "import/common/importer.h"

typedef struct {
    Importer *importer;
    const Text *file;
    size_t directory; // where in the file it starts
} Package;

// Elements come by their local names. `attributes` alternates names and values, and ends with NULL.
// False stops the reading, after a fault.
typedef bool XmlVisitor(void *context, const char *element, const char **attributes);

bool package_open(Package *package, Importer *importer, const Text *file);

// Appends a part's bytes; false if there is no such part.
bool package_read(Package *package, const char *part, Text *bytes);
// Calls `visit` for each element of a part as it starts.
bool package_visit_xml(Package *package, const char *part, XmlVisitor *visit, void *context);
// The value of the attribute with this local name, or NULL.
const char *xml_attribute(const char **attributes, const char *name);
