/* What jobs return, as dicts that the package turns into its classes. Each dict has a capsule under
 * "handle", which owns the C object. The object is destroyed if these calls fail. */
#ifndef PYTHON_RESULTS_H
#define PYTHON_RESULTS_H

#include "python/native/binding.h"

#define BIND_OUTPUT "rcv_output"
#define BIND_DIFF "rcv_diff"

PyObject *bind_describe_output(rcv_output *output);

/* The capsule keeps `fonts` alive, because a diff refers to them. */
PyObject *bind_describe_diff(rcv_diff *diff, PyObject *fonts);

#endif
