#include "python/native/results.h"

#include "python/native/structs.h"

/* Sets a key and gives up the reference to the value. A NULL value is a failure to pass on. */
static bool put(PyObject *dict, const char *key, PyObject *value) {
  const bool is_done = value && PyDict_SetItemString(dict, key, value) == 0;
  Py_XDECREF(value);
  return is_done;
}

static PyObject *list_parts(const rcv_output *output) {
  PyObject *list = PyList_New(0);
  const rcv_output_part *part;
  for (size_t i = 0; list && (part = rcv_output_get_part(output, i)); i++) {
    PyObject *fields = bind_get_fields(bind_output_part, part);
    if (!bind_append(list, fields) ||
        !put(fields, "data",
             PyBytes_FromStringAndSize((const char *)part->data, (Py_ssize_t)part->size)))
      Py_CLEAR(list);
  }
  return list;
}

static PyObject *list_notes(const rcv_output *output) {
  PyObject *list = PyList_New(0);
  const rcv_note *note;
  for (size_t i = 0; list && (note = rcv_output_get_note_details(output, i)); i++)
    if (!bind_append(list, bind_get_fields(bind_note, note))) Py_CLEAR(list);
  return list;
}

static PyObject *list_kept_overlaps(const rcv_convert_report *report) {
  PyObject *list = PyList_New(0);
  for (uint32_t i = 0; list && i < report->overlaps_kept; i++)
    if (!bind_append(list, PyLong_FromUnsignedLong(report->overlaps_kept_glyphs[i])))
      Py_CLEAR(list);
  return list;
}

static bool put_output(PyObject *result, const rcv_output *output) {
  const rcv_convert_report *report = rcv_output_get_convert_report(output);
  return put(result, "parts", list_parts(output)) && put(result, "notes", list_notes(output)) &&
         (!report || (put(result, "report", bind_get_fields(bind_convert_report, report)) &&
                      put(result, "overlaps_kept_glyphs", list_kept_overlaps(report))));
}

static void destroy_output(PyObject *capsule) {
  rcv_output_destroy(PyCapsule_GetPointer(capsule, BIND_OUTPUT));
}

PyObject *bind_describe_output(rcv_output *output) {
  PyObject *capsule = PyCapsule_New(output, BIND_OUTPUT, destroy_output);
  if (!capsule) rcv_output_destroy(output);
  PyObject *result = Py_BuildValue("{sN}", "handle", capsule);
  if (result && !put_output(result, output)) Py_CLEAR(result);
  return result;
}

typedef const void *record_getter(const rcv_diff *diff, size_t index);

static const void *get_glyph(const rcv_diff *diff, size_t index) {
  return rcv_diff_get_glyph(diff, index);
}

static const void *get_finding(const rcv_diff *diff, size_t index) {
  return rcv_diff_get_finding(diff, index);
}

static const void *get_position(const rcv_diff *diff, size_t index) {
  return rcv_diff_get_position(diff, index);
}

static PyObject *list_records(const rcv_diff *diff, record_getter *get, const bind_field *fields) {
  PyObject *list = PyList_New(0);
  for (size_t i = 0; list && get(diff, i); i++)
    if (!bind_append(list, bind_get_fields(fields, get(diff, i)))) Py_CLEAR(list);
  return list;
}

static PyObject *list_omissions(const rcv_diff *diff) {
  PyObject *list = PyList_New(0);
  for (size_t i = 0; list && rcv_diff_get_omission(diff, i); i++)
    if (!bind_append(list, bind_text(rcv_diff_get_omission(diff, i)))) Py_CLEAR(list);
  return list;
}

static PyObject *count_aspects(const rcv_diff *diff) {
  PyObject *counts = PyDict_New();
  for (rcv_aspect aspect = 0; counts && rcv_aspect_name(aspect); aspect++)
    if (!put(counts, rcv_aspect_name(aspect),
             PyLong_FromUnsignedLong(rcv_diff_count_differences(diff, aspect))))
      Py_CLEAR(counts);
  return counts;
}

static bool put_diff(PyObject *result, const rcv_diff *diff) {
  return put(result, "report", bind_get_fields(bind_diff_report, rcv_diff_get_report(diff))) &&
         put(result, "glyphs", list_records(diff, get_glyph, bind_glyph_diff)) &&
         put(result, "findings", list_records(diff, get_finding, bind_finding)) &&
         put(result, "positions", list_records(diff, get_position, bind_position_diff)) &&
         put(result, "omissions", list_omissions(diff)) &&
         put(result, "aspects", count_aspects(diff));
}

static void destroy_diff(PyObject *capsule) {
  rcv_diff_destroy(PyCapsule_GetPointer(capsule, BIND_DIFF));
  Py_XDECREF((PyObject *)PyCapsule_GetContext(capsule));
}

PyObject *bind_describe_diff(rcv_diff *diff, PyObject *fonts) {
  PyObject *capsule = PyCapsule_New(diff, BIND_DIFF, destroy_diff);
  if (capsule)
    PyCapsule_SetContext(capsule, Py_NewRef(fonts));
  else
    rcv_diff_destroy(diff);
  PyObject *result = Py_BuildValue("{sN}", "handle", capsule);
  if (result && !put_diff(result, diff)) Py_CLEAR(result);
  return result;
}
