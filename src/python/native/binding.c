#include "python/native/binding.h"

static const char *class_name(rcv_status status) {
  switch (status) {
  case RCV_ERROR_ARGUMENT: return "ArgumentError";
  case RCV_ERROR_FILE: return "FileError";
  case RCV_ERROR_DAMAGED: return "DamagedError";
  case RCV_ERROR_UNSUPPORTED: return "UnsupportedError";
  case RCV_ERROR_LIMIT: return "LimitError";
  case RCV_ERROR_WARNING: return "StrictError";
  default: return "Error";
  }
}

bool bind_raise(rcv_status status, const char *message) {
  if (status == RCV_ERROR_MEMORY) {
    PyErr_NoMemory();
    return false;
  }
  PyObject *errors = PyImport_ImportModule("recurve.errors");
  PyObject *type = errors ? PyObject_GetAttrString(errors, class_name(status)) : NULL;
  PyObject *text = type ? bind_text(message) : NULL;
  if (text) PyErr_SetObject(type, text);
  Py_XDECREF(text);
  Py_XDECREF(type);
  Py_XDECREF(errors);
  return false;
}

bool bind_check(rcv_status status, const rcv_error *error) {
  if (PyErr_Occurred()) return false;
  return status == RCV_OK || bind_raise(status, error->message);
}

bool bind_append(PyObject *list, PyObject *item) {
  const bool is_done = item && PyList_Append(list, item) == 0;
  Py_XDECREF(item);
  return is_done;
}

PyObject *bind_text(const char *text) {
  if (!text) Py_RETURN_NONE;
  return PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace");
}
