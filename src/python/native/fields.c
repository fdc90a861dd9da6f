#include "python/native/fields.h"

#include <stdio.h>

/* Puts an error that names the option in place of any that Python has raised. */
static bool refuse(const bind_field *field, const char *expected, PyObject *value) {
  PyErr_Clear();
  PyObject *message =
      PyUnicode_FromFormat("%s must be %s, not %.60R", field->name, expected, value);
  const char *text = message ? PyUnicode_AsUTF8AndSize(message, NULL) : NULL;
  if (text) bind_raise(RCV_ERROR_ARGUMENT, text);
  Py_XDECREF(message);
  return false;
}

static bool set_choice(const bind_field *field, PyObject *value, uint32_t *target) {
  char choices[256] = "one of";
  for (uint32_t i = 0; field->namer(i); i++) {
    if (PyUnicode_Check(value) && PyUnicode_CompareWithASCIIString(value, field->namer(i)) == 0) {
      *target = i;
      return true;
    }
    const size_t used = strlen(choices);
    (void)snprintf(choices + used, sizeof choices - used, "%s %s", i ? "," : "", field->namer(i));
  }
  return refuse(field, choices, value);
}

static bool set_uint32(const bind_field *field, PyObject *value, uint32_t *target) {
  const long long number = PyLong_AsLongLong(value);
  if (number < 0 || number > UINT32_MAX)
    return refuse(field, "a whole number from 0 to 4294967295", value);
  *target = (uint32_t)number;
  return true;
}

static bool set_text(const bind_field *field, PyObject *value, const char **target,
                     PyObject *owner) {
  *target = NULL;
  if (value == Py_None && field->length) return true;
  /* A file name may hold bytes that are no UTF-8, which Python keeps as lone surrogates. */
  PyObject *bytes = PyUnicode_AsEncodedString(value, "utf-8", "surrogateescape");
  char *text = NULL;
  if (!bind_append(owner, bytes) || PyBytes_AsStringAndSize(bytes, &text, NULL) != 0)
    return refuse(field, "text without null characters", value);
  *target = text;
  return true;
}

static bool set_color(const bind_field *field, PyObject *value, rcv_color *color) {
  color->alpha = UINT8_MAX;
  return (PyTuple_Check(value) && PyArg_ParseTuple(value, "bbb|b", &color->red, &color->green,
                                                   &color->blue, &color->alpha)) ||
         refuse(field, "a tuple of 3 or 4 whole numbers from 0 to 255", value);
}

static bool set_item(const bind_field *field, PyObject *value, void *target, PyObject *owner) {
  switch (field->kind) {
  case BIND_BOOL:
    if (!PyLong_Check(value)) return refuse(field, "True or False", value);
    *(bool *)target = PyObject_IsTrue(value) == 1;
    return true;
  case BIND_DOUBLE:
    *(double *)target = PyFloat_AsDouble(value);
    return !PyErr_Occurred() || refuse(field, "a number", value);
  case BIND_UINT32: return set_uint32(field, value, target);
  case BIND_TEXT: return set_text(field, value, target, owner);
  case BIND_COLOR: return set_color(field, value, target);
  case BIND_ENUM: return set_choice(field, value, target);
  default: PyErr_Format(PyExc_SystemError, "%s cannot be set", field->name); return false;
  }
}

static bool set_items(const bind_field *field, PyObject *value, char *options, PyObject *owner) {
  PyObject *items = PyUnicode_Check(value) ? NULL : PySequence_Tuple(value);
  if (!bind_append(owner, items)) return refuse(field, "a sequence", value);
  const size_t count = (size_t)PyTuple_Size(items);
  char *target = options + field->offset;
  if (field->length == 0) {
    PyObject *storage = PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)(count * field->item_size));
    if (!bind_append(owner, storage)) return false;
    target = PyByteArray_AsString(storage);
    memcpy(options + field->offset, &target, sizeof target);
    if (field->count_offset) memcpy(options + field->count_offset, &count, sizeof count);
  } else if (count != field->length) {
    char expected[48];
    (void)snprintf(expected, sizeof expected, "%zu values", field->length);
    return refuse(field, expected, value);
  }
  for (size_t i = 0; i < count; i++)
    if (!set_item(field, PyTuple_GetItem(items, (Py_ssize_t)i), target + i * field->item_size,
                  owner))
      return false;
  return true;
}

static bool set_all(const bind_field *fields, PyObject *values, char *options, PyObject *owner) {
  const bind_field *field = fields;
  for (PyObject *value; field->name && (value = PyDict_GetItemString(values, field->name));
       field++) {
    if (value == Py_None) continue;
    if (!(field->item_size ? set_items(field, value, options, owner)
                           : set_item(field, value, options + field->offset, owner)))
      return false;
  }
  if (!field->name && PyDict_Size(values) == field - fields) return true;
  PyErr_Format(PyExc_SystemError, "these are not the options of the C library: %R", values);
  return false;
}

PyObject *bind_set_fields(const bind_field *fields, PyObject *values, void *options) {
  PyObject *owner = PyList_New(0);
  if (owner && !set_all(fields, values, options, owner)) Py_CLEAR(owner);
  return owner;
}

static PyObject *get_item(const bind_field *field, const void *item) {
  const rcv_point *point = item;
  switch (field->kind) {
  case BIND_BOOL: return PyBool_FromLong(*(const bool *)item);
  case BIND_UINT32: return PyLong_FromUnsignedLong(*(const uint32_t *)item);
  case BIND_UINT64: return PyLong_FromUnsignedLongLong(*(const uint64_t *)item);
  case BIND_DOUBLE: return PyFloat_FromDouble(*(const double *)item);
  case BIND_TEXT: return bind_text(*(const char *const *)item);
  case BIND_INLINE_TEXT: return bind_text(item);
  case BIND_POINT: return Py_BuildValue("(dd)", point->x, point->y);
  case BIND_ENUM: return bind_text(field->namer(*(const uint32_t *)item));
  default: return PyErr_Format(PyExc_SystemError, "%s cannot be read", field->name);
  }
}

static PyObject *get_items(const bind_field *field, const char *first) {
  PyObject *items = PyTuple_New((Py_ssize_t)field->length);
  for (size_t i = 0; items && i < field->length; i++) {
    PyObject *item = get_item(field, first + i * field->item_size);
    if (!item || PyTuple_SetItem(items, (Py_ssize_t)i, item) != 0) Py_CLEAR(items);
  }
  return items;
}

PyObject *bind_get_fields(const bind_field *fields, const void *record) {
  PyObject *values = PyDict_New();
  for (const bind_field *field = fields; values && field->name; field++) {
    const char *place = (const char *)record + field->offset;
    PyObject *value = field->length ? get_items(field, place) : get_item(field, place);
    if (!value || PyDict_SetItemString(values, field->name, value) != 0) Py_CLEAR(values);
    Py_XDECREF(value);
  }
  return values;
}
