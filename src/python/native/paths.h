/* Between outlines and recordings of fontTools' pen protocol. A recording is a list of pairs: the
 * name of a pen's method, and a tuple of its points. */
#ifndef PYTHON_PATHS_H
#define PYTHON_PATHS_H

#include "python/native/binding.h"

/* Draws a recording of whole contours, and finishes the outline. */
bool bind_draw_recording(PyObject *recording, rcv_outline *outline);

/* The recording of one of `count` compatible outlines. They all get the same calls. */
PyObject *bind_record(rcv_outline *const masters[], size_t count, size_t master);

#endif
