/* The module's functions on outlines. _native.pyi has their signatures. */
#ifndef PYTHON_OUTLINES_H
#define PYTHON_OUTLINES_H

#include "python/native/binding.h"

extern PyMethodDef bind_outline_functions[];

#endif
