/* What all files of the extension module `recurve._native` share. As in Python's own C API, a
 * function that returns NULL or false has set an exception. */
#ifndef PYTHON_BINDING_H
#define PYTHON_BINDING_H

/* The stable ABI of Python 3.10, so that one build serves every later Python. */
#define Py_LIMITED_API 0x030A0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <recurve/recurve.h>

/* Raises the class of recurve.errors that stands for the status. Returns false. */
bool bind_raise(rcv_status status, const char *message);

/* Whether the status is RCV_OK. If not, it raises the error, unless a callback has raised its own.
 */
bool bind_check(rcv_status status, const rcv_error *error);

/* Appends `item` and gives up the reference to it. A NULL item is a failure to pass on. */
bool bind_append(PyObject *list, PyObject *item);

/* A str, or None for NULL. */
PyObject *bind_text(const char *text);

#endif
