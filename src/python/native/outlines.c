#include "python/native/outlines.h"

#include "python/native/paths.h"
#include "python/native/structs.h"

static const char REFITTER[] = "rcv_refitter";

static void destroy_refitter(PyObject *capsule) {
  rcv_refitter_destroy(PyCapsule_GetPointer(capsule, REFITTER));
}

static PyObject *create_refitter(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments)) {
  rcv_refitter *refitter = rcv_refitter_create();
  if (!refitter) return PyErr_NoMemory();
  PyObject *capsule = PyCapsule_New(refitter, REFITTER, destroy_refitter);
  if (!capsule) rcv_refitter_destroy(refitter);
  return capsule;
}

static bool read_refit_options(PyObject *values, rcv_refit_options *options) {
  rcv_refit_options_init(options, sizeof *options);
  /* These options hold no pointers, so they need no owner. */
  PyObject *owner = bind_set_fields(bind_refit_options, values, options);
  Py_XDECREF(owner);
  return owner != NULL;
}

/* The caller destroys `*outline`, also after a failure. */
static bool create_outline(PyObject *recording, bool is_master, rcv_outline **outline) {
  *outline = rcv_outline_create();
  if (!*outline) return bind_raise(RCV_ERROR_MEMORY, "");
  rcv_outline_keep_empty_segments(*outline, is_master);
  return bind_draw_recording(recording, *outline);
}

static PyObject *record(rcv_outline *const masters[], size_t count, bool reverses) {
  for (size_t m = 0; reverses && m < count; m++)
    for (size_t c = 0; c < rcv_outline_contour_count(masters[m]); c++)
      rcv_outline_reverse_contour(masters[m], c);
  PyObject *recordings = PyList_New(0);
  for (size_t m = 0; recordings && m < count; m++)
    if (!bind_append(recordings, bind_record(masters, count, m))) Py_CLEAR(recordings);
  return recordings;
}

static PyObject *refit(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *capsule, *recording, *values, *result = NULL;
  int reverses;
  rcv_refit_options options;
  if (!PyArg_ParseTuple(arguments, "OO!O!p", &capsule, &PyList_Type, &recording, &PyDict_Type,
                        &values, &reverses) ||
      !read_refit_options(values, &options))
    return NULL;
  rcv_refitter *refitter = PyCapsule_GetPointer(capsule, REFITTER);
  rcv_outline *outline = NULL;
  if (refitter && create_outline(recording, false, &outline)) {
    rcv_error error;
    double bound;
    PyThreadState *thread = PyEval_SaveThread();
    const rcv_status status = rcv_refit(refitter, outline, &options, outline, &bound, &error);
    PyEval_RestoreThread(thread);
    if (bind_check(status, &error))
      result = Py_BuildValue("(Nd)", record(&outline, 1, reverses), bound);
  }
  rcv_outline_destroy(outline);
  return result;
}

static PyObject *refit_compatible(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *recordings, *values, *result = NULL;
  int reverses;
  rcv_refit_options options;
  if (!PyArg_ParseTuple(arguments, "O!O!p", &PyTuple_Type, &recordings, &PyDict_Type, &values,
                        &reverses) ||
      !read_refit_options(values, &options))
    return NULL;
  const size_t count = (size_t)PyTuple_Size(recordings);
  rcv_outline **masters = PyMem_Calloc(count, sizeof(rcv_outline *));
  if (!masters) return PyErr_NoMemory();
  bool is_drawn = true;
  for (size_t m = 0; is_drawn && m < count; m++)
    is_drawn = create_outline(PyTuple_GetItem(recordings, (Py_ssize_t)m), true, &masters[m]);
  if (is_drawn) {
    rcv_error error;
    double bound;
    PyThreadState *thread = PyEval_SaveThread();
    const rcv_status status = rcv_refit_compatible((const rcv_outline *const *)masters, count,
                                                   &options, masters, &bound, &error);
    PyEval_RestoreThread(thread);
    if (bind_check(status, &error))
      result = Py_BuildValue("(Nd)", record(masters, count, reverses), bound);
  }
  for (size_t m = 0; m < count; m++) rcv_outline_destroy(masters[m]);
  PyMem_Free(masters);
  return result;
}

static PyObject *remove_overlaps(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *recording, *result = NULL;
  int reverses;
  if (!PyArg_ParseTuple(arguments, "O!p", &PyList_Type, &recording, &reverses)) return NULL;
  rcv_overlap_remover *remover = rcv_overlap_remover_create();
  if (!remover) return PyErr_NoMemory();
  rcv_outline *outline = NULL;
  if (create_outline(recording, false, &outline)) {
    rcv_error error;
    rcv_overlap_result outcome;
    PyThreadState *thread = PyEval_SaveThread();
    const rcv_status status = rcv_remove_overlaps(remover, outline, &outcome, &error);
    PyEval_RestoreThread(thread);
    if (bind_check(status, &error))
      result =
          Py_BuildValue("(Ns)", record(&outline, 1, reverses), bind_overlap_result_name(outcome));
  }
  rcv_outline_destroy(outline);
  rcv_overlap_remover_destroy(remover);
  return result;
}

PyMethodDef bind_outline_functions[] = {{"create_refitter", create_refitter, METH_NOARGS, NULL},
                                        {"refit", refit, METH_VARARGS, NULL},
                                        {"refit_compatible", refit_compatible, METH_VARARGS, NULL},
                                        {"remove_overlaps", remove_overlaps, METH_VARARGS, NULL},
                                        {0}};
