// Decides #if as far as that can be done without the driver.
#pragma once

#include "base/memory.h"
#include "glsl/token.h"

// Ordered so that "and" is the smaller of two, and "or" the larger.
typedef enum { TRUTH_NO, TRUTH_MAYBE, TRUTH_YES } Truth;

typedef struct {
    Token name; // in the text of its #define, which must outlive the table
    Truth defined;
} Macro;

typedef ARRAY(Macro) Macros;

// Records a #define (TRUTH_YES), an #undef (TRUTH_NO), or either where it may be skipped.
void macros_set(Macros *macros, Token name, Truth defined);

// The value of #if, #elif, #ifdef or #ifndef, given the token after the "#". It is TRUTH_MAYBE
// where the driver's own macros or a macro with arguments decide, and for what is malformed.
Truth condition_value(const Macros *macros, Token directive);
