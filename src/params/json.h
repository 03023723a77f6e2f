// Small additions to cJSON. None of them minds a NULL node.
#pragma once

#include <cJSON.h>
#include <stdbool.h>

#include "base/text.h"

// The member `key`; one that is null counts as absent.
cJSON *json_get(const cJSON *object, const char *key);
// The member `key` if it is a string.
const char *json_get_string(const cJSON *object, const char *key);
size_t json_count(const cJSON *node);
// Gives `node` the value of `value`, which is used up. The node keeps its key and its place.
void json_assign(cJSON *node, cJSON *value);
// Moves the node's value into a new node, and leaves null.
cJSON *json_take(cJSON *node);

// Every node remembers where it was written, as an index into its document's origins.
int json_origin(const cJSON *node);
// Sets the origin of the node and all in it, and returns it.
cJSON *json_stamp(cJSON *node, int origin);
// Makes the node a string that is known to be a path.
void json_set_path(cJSON *node, const char *path);
bool json_is_path(const cJSON *node);

// Indented, with whatever fits on one line. Numbers read back exactly.
void json_print(Text *text, const cJSON *node);
void json_print_line(Text *text, const cJSON *node);

// Extends a path such as "objects.jar" by a key, or by a list item's name or index. Both return the
// length before, for json_path_leave().
size_t json_path_enter(Text *path, const char *key);
size_t json_path_enter_item(Text *path, const cJSON *item, size_t index);
void json_path_leave(Text *path, size_t length);
