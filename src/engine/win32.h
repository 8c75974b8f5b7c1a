/* Windows' own header, without the macros that would erase fields of these names. */
#ifndef RVGEN_WIN32_H
#define RVGEN_WIN32_H

#include <windows.h>

#undef near
#undef far
#undef small

#endif
