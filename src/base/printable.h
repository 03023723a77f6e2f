// Text from a file, on its way to a terminal.
#pragma once

#include "base/text.h"

// Makes another's words safe to print on one line: control characters become spaces.
void text_make_printable(Text *text);
