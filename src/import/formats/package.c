#include "import/formats/package.h"

#include <expat.h>
#include <minizip/unzip.h>
#include <stdlib.h>
#include <string.h>

#include "import/common/files.h"

enum { CHUNK = 1 << 16, ANY_CASE = 2 };

bool package_open(Package *package, Importer *importer) {
    *package = (Package){importer, unzOpen64(importer->request->path)};
    return package->archive ||
           IMPORT_FAIL(importer,
                       "the file is no ZIP archive, or is cut short; copy or export it again");
}

void package_close(Package *package) {
    unzClose(package->archive);
}

// Parts are named by URIs from the root, and archives have them with or without the escapes.
static bool open_part(Package *package, const char *part) {
    char *decoded = uri_decode(part += *part == '/');
    bool found = unzLocateFile(package->archive, part, ANY_CASE) == UNZ_OK ||
                 unzLocateFile(package->archive, decoded, ANY_CASE) == UNZ_OK;
    free(decoded);
    return found && unzOpenCurrentFile(package->archive) == UNZ_OK;
}

bool package_read(Package *package, const char *part, Text *bytes) {
    if (!open_part(package, part))
        return false;
    char chunk[CHUNK];
    for (int count; (count = unzReadCurrentFile(package->archive, chunk, sizeof chunk)) > 0;)
        text_append_bytes(bytes, chunk, (size_t)count);
    unzCloseCurrentFile(package->archive);
    return true;
}

static const char *local_name(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(local_name(attributes[0]), name) == 0)
            return attributes[1];
    return NULL;
}

typedef struct {
    XML_Parser parser;
    XmlVisitor *visit;
    void *context;
    bool stopped;
} Visit;

static void on_start(void *data, const char *name, const char **attributes) {
    Visit *visit = data;
    if (!visit->stopped && !visit->visit(visit->context, local_name(name), attributes)) {
        visit->stopped = true;
        XML_StopParser(visit->parser, XML_FALSE);
    }
}

bool package_visit_xml(Package *package, const char *part, XmlVisitor *visitor, void *context) {
    if (!open_part(package, part))
        return IMPORT_FAIL(package->importer, "it lacks its part \"%.200s\"; export it again",
                           part);
    Visit visit = {XML_ParserCreate(NULL), visitor, context, false};
    XML_SetUserData(visit.parser, &visit);
    XML_SetStartElementHandler(visit.parser, on_start);
    char chunk[CHUNK];
    bool ok = true;
    for (int count = 1; ok && count;) {
        count = unzReadCurrentFile(package->archive, chunk, sizeof chunk);
        ok = count >= 0 && XML_Parse(visit.parser, chunk, count, !count) == XML_STATUS_OK;
    }
    if (!ok && !visit.stopped)
        importer_fault(package->importer, "%.200s: line %lu: its XML is damaged; export it again",
                       part, (unsigned long)XML_GetCurrentLineNumber(visit.parser));
    XML_ParserFree(visit.parser);
    unzCloseCurrentFile(package->archive);
    return ok;
}
