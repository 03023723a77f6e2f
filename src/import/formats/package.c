#include "import/formats/package.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <zlib.h>

#include "import/common/files.h"

// Expat 2.9 deprecates the older function, and earlier releases lack the newer.
#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
#define XML_LINE_NUMBER XML_GetCurrentLineNumber64
#else
#define XML_LINE_NUMBER XML_GetCurrentLineNumber
#endif

// The archive's directory is read here because Debian 12's minizip misreads the ZIP64 fields that
// many 3MF writers use even for small files. The offsets are those of PKWARE's APPNOTE, 4.3.
enum {
    END_SIZE = 22,
    LOCATOR_SIZE = 20,
    ENTRY_SIZE = 46,
    HEADER_SIZE = 30,
    STORED = 0,
    CHUNK = 1 << 16
};

// A little-endian number; 0 beyond the file's end.
static size_t number_at(const Text *file, size_t at, size_t size) {
    uint64_t number = 0;
    if (at <= file->count && size <= file->count - at)
        memcpy(&number, file->items + at, size);
    return number;
}

static bool has_signature(const Text *file, size_t at, unsigned kind) {
    return number_at(file, at, 4) == ('P' | 'K' << 8 | kind << 16 | (kind + 1) << 24);
}

bool package_open(Package *package, Importer *importer, const Text *file) {
    size_t end = file->count > END_SIZE ? file->count - END_SIZE : 0;
    while (end && !has_signature(file, end, 5))
        end--;
    *package = (Package){importer, file, number_at(file, end + 16, 4)};
    if (package->directory == UINT32_MAX)
        package->directory = number_at(file, number_at(file, end - LOCATOR_SIZE + 8, 8) + 48, 8);
    return (end && has_signature(file, package->directory, 1)) ||
           IMPORT_FAIL(importer,
                       "the file is no ZIP archive, or is cut short; copy or export it again");
}

static bool is_named(const Text *file, size_t entry, const char *name) {
    size_t length = number_at(file, entry + 28, 2);
    return length == strlen(name) && entry + ENTRY_SIZE + length <= file->count &&
           strncasecmp(file->items + entry + ENTRY_SIZE, name, length) == 0;
}

// Parts are named by URIs from the root, and archives have them with or without the escapes.
// Returns the place of its entry in the directory, or 0.
static size_t find_entry(const Package *package, const char *part) {
    const Text *file = package->file;
    char *decoded = uri_decode(part += *part == '/');
    size_t at = package->directory;
    while (has_signature(file, at, 1) && !is_named(file, at, part) && !is_named(file, at, decoded))
        at += ENTRY_SIZE + number_at(file, at + 28, 2) + number_at(file, at + 30, 2) +
              number_at(file, at + 32, 2);
    free(decoded);
    return has_signature(file, at, 1) ? at : 0;
}

// The packed bytes of an entry, or none. A number that is all ones continues in the ZIP64 field.
static z_stream locate_data(const Text *file, size_t entry) {
    size_t extra = entry + ENTRY_SIZE + number_at(file, entry + 28, 2);
    size_t extra_end = extra + number_at(file, entry + 30, 2);
    while (extra < extra_end && number_at(file, extra, 2) != 1)
        extra += 4 + number_at(file, extra + 2, 2);
    size_t numbers[] = {number_at(file, entry + 24, 4), number_at(file, entry + 20, 4),
                        number_at(file, entry + 42, 4)};
    for (size_t i = 0, wide = 0; i < COUNT_OF(numbers); i++)
        if (numbers[i] == UINT32_MAX)
            numbers[i] = number_at(file, extra + 4 + 8 * wide++, 8);
    size_t size = numbers[1], header = numbers[2];
    size_t start =
        header + HEADER_SIZE + number_at(file, header + 26, 2) + number_at(file, header + 28, 2);
    if (!has_signature(file, header, 3) || start > file->count || size > file->count - start)
        return (z_stream){0};
    return (z_stream){.next_in = (Bytef *)file->items + start, .avail_in = (uInt)size};
}

// Takes the next bytes of a part. False stops the reading.
typedef bool Sink(void *context, const char *bytes, size_t count);

static bool unpack(const Text *file, size_t entry, Sink *sink, void *context) {
    z_stream stream = locate_data(file, entry);
    if (number_at(file, entry + 10, 2) == STORED)
        return stream.next_in && sink(context, (const char *)stream.next_in, stream.avail_in);
    int status = inflateInit2(&stream, -MAX_WBITS);
    for (char chunk[CHUNK]; status == Z_OK;) {
        stream.next_out = (Bytef *)chunk;
        stream.avail_out = sizeof chunk;
        status = inflate(&stream, Z_NO_FLUSH);
        if (!sink(context, chunk, sizeof chunk - stream.avail_out))
            status = Z_DATA_ERROR;
    }
    inflateEnd(&stream);
    return status == Z_STREAM_END;
}

static bool append(void *text, const char *bytes, size_t count) {
    text_append_bytes(text, bytes, count);
    return true;
}

bool package_read(Package *package, const char *part, Text *bytes) {
    size_t entry = find_entry(package, part);
    return entry && unpack(package->file, entry, append, bytes);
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

static bool parse(void *parser, const char *bytes, size_t count) {
    return XML_Parse(parser, bytes, (int)count, XML_FALSE) == XML_STATUS_OK;
}

bool package_visit_xml(Package *package, const char *part, XmlVisitor *visitor, void *context) {
    size_t entry = find_entry(package, part);
    if (!entry)
        return IMPORT_FAIL(package->importer, "it lacks its part \"%.200s\"; export it again",
                           part);
    Visit visit = {XML_ParserCreate(NULL), visitor, context, false};
    XML_SetUserData(visit.parser, &visit);
    XML_SetStartElementHandler(visit.parser, on_start);
    bool ok = unpack(package->file, entry, parse, visit.parser) &&
              XML_Parse(visit.parser, "", 0, XML_TRUE) == XML_STATUS_OK;
    if (!ok && !visit.stopped)
        importer_fault(package->importer, "%.200s: line %lu: its XML is damaged; export it again",
                       part, (unsigned long)XML_LINE_NUMBER(visit.parser));
    XML_ParserFree(visit.parser);
    return ok;
}
