/* The module's functions on whole fonts. _native.pyi has their signatures. */
#ifndef PYTHON_JOBS_H
#define PYTHON_JOBS_H

#include "python/native/binding.h"

extern PyMethodDef bind_job_functions[];

#endif
