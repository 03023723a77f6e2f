// The headers in this folder are read by both C and GLSL. An enum is a list of constants in GLSL.
#pragma once

#ifdef __STDC__
#define SHARED_ENUM typedef enum {
#define SHARED_ENUM_END(Name) } Name;
#else
#define SHARED_ENUM const int
#define SHARED_ENUM_END(Name) ;
#endif
