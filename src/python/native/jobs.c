/* Every job runs with the global interpreter lock released. */
#include "python/native/jobs.h"

#include <time.h>

#include "python/native/results.h"
#include "python/native/structs.h"

static const char FONT[] = "rcv_font";

/* Taking the lock can mean a wait of Python's switch interval, 5 ms, so a job does it only this
 * often. That is still too short a delay for a person to notice. */
static const double SECONDS_BETWEEN_VISITS = 0.05;

typedef struct running_job {
  PyObject *options;  /* owns what the options point to */
  PyObject *progress; /* a callable, or None */
  PyThreadState *thread;
  double next_visit;
  rcv_error error;
} running_job;

/* Reads the options and releases the lock. */
static bool start_job(running_job *job, const bind_field *fields, PyObject *values, void *options) {
  job->options = bind_set_fields(fields, values, options);
  if (job->options) job->thread = PyEval_SaveThread();
  return job->options != NULL;
}

/* Takes the lock again, and raises the job's error. */
static bool finish_job(running_job *job, rcv_status status) {
  PyEval_RestoreThread(job->thread);
  Py_DECREF(job->options);
  return bind_check(status, &job->error);
}

static PyObject *finish_output(running_job *job, rcv_status status, rcv_output *output) {
  if (finish_job(job, status)) return bind_describe_output(output);
  rcv_output_destroy(output);
  return NULL;
}

/* Runs Python's signal handlers and the caller's function. An exception cancels the job. */
static bool visit_python(void *context, size_t done, size_t total) {
  running_job *job = context;
  struct timespec time = {0};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const double now = (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
  if (now < job->next_visit && done < total) return true;
  job->next_visit = now + SECONDS_BETWEEN_VISITS;
  PyEval_RestoreThread(job->thread);
  if (!PyErr_Occurred() && PyErr_CheckSignals() == 0 && job->progress != Py_None)
    Py_XDECREF(PyObject_CallFunction(job->progress, "nn", (Py_ssize_t)done, (Py_ssize_t)total));
  const bool goes_on = !PyErr_Occurred();
  job->thread = PyEval_SaveThread();
  return goes_on;
}

static void destroy_font(PyObject *capsule) {
  rcv_font_destroy(PyCapsule_GetPointer(capsule, FONT));
  Py_XDECREF((PyObject *)PyCapsule_GetContext(capsule));
}

/* These two are converters for PyArg_ParseTuple. */
static int to_font(PyObject *capsule, void *font) {
  return (*(rcv_font **)font = PyCapsule_GetPointer(capsule, FONT)) != NULL;
}

static int to_dict(PyObject *values, void *dict) {
  return PyArg_Parse(values, "O!", &PyDict_Type, (PyObject **)dict);
}

static PyObject *open_font(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *source, *values;
  int is_path;
  char *bytes;
  Py_ssize_t size;
  if (!PyArg_ParseTuple(arguments, "SpO&", &source, &is_path, to_dict, &values) ||
      PyBytes_AsStringAndSize(source, &bytes, is_path ? NULL : &size) != 0)
    return NULL;
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  running_job job = {0};
  if (!start_job(&job, bind_font_options, values, &options)) return NULL;
  rcv_font *font = NULL;
  const rcv_status status =
      is_path ? rcv_font_open(bytes, &options, &font, &job.error)
              : rcv_font_open_memory(bytes, (size_t)size, &options, &font, &job.error);
  PyObject *capsule = finish_job(&job, status) ? PyCapsule_New(font, FONT, destroy_font) : NULL;
  if (capsule)
    PyCapsule_SetContext(capsule, Py_NewRef(source)); /* The font reads from these bytes. */
  else
    rcv_font_destroy(font);
  return capsule;
}

static PyObject *tailor(PyObject *Py_UNUSED(module), PyObject *arguments) {
  rcv_font *font;
  PyObject *values;
  if (!PyArg_ParseTuple(arguments, "O&O&", to_font, &font, to_dict, &values)) return NULL;
  rcv_tailor_options options;
  rcv_tailor_options_init(&options, sizeof options);
  running_job job = {0};
  if (!start_job(&job, bind_tailor_options, values, &options)) return NULL;
  if (!finish_job(&job, rcv_font_tailor(font, &options, &job.error))) return NULL;
  Py_RETURN_NONE;
}

static PyObject *glyph_name(PyObject *Py_UNUSED(module), PyObject *arguments) {
  rcv_font *font;
  unsigned glyph;
  if (!PyArg_ParseTuple(arguments, "O&I", to_font, &font, &glyph)) return NULL;
  return bind_text(rcv_font_get_glyph_name(font, glyph));
}

static PyObject *convert(PyObject *Py_UNUSED(module), PyObject *arguments) {
  rcv_font *font;
  PyObject *values;
  running_job job = {0};
  if (!PyArg_ParseTuple(arguments, "O&O&O", to_font, &font, to_dict, &values, &job.progress))
    return NULL;
  rcv_convert_options options;
  rcv_convert_options_init(&options, sizeof options);
  options.progress = visit_python;
  options.progress_context = &job;
  if (!start_job(&job, bind_convert_options, values, &options)) return NULL;
  rcv_output *output = NULL;
  const rcv_status status = rcv_convert(font, &options, &output, &job.error);
  return finish_output(&job, status, output);
}

static PyObject *render(PyObject *Py_UNUSED(module), PyObject *arguments) {
  rcv_font *font;
  const char *text;
  PyObject *values;
  if (!PyArg_ParseTuple(arguments, "O&sO&", to_font, &font, &text, to_dict, &values)) return NULL;
  rcv_render_options options;
  rcv_render_options_init(&options, sizeof options);
  running_job job = {0};
  if (!start_job(&job, bind_render_options, values, &options)) return NULL;
  rcv_output *output = NULL;
  const rcv_status status = rcv_render(font, text, &options, &output, &job.error);
  return finish_output(&job, status, output);
}

static PyObject *make_proof(rcv_font *const *fonts, size_t count, PyObject *values) {
  rcv_proof_options options;
  rcv_proof_options_init(&options, sizeof options);
  running_job job = {0};
  if (!start_job(&job, bind_proof_options, values, &options)) return NULL;
  rcv_output *output = NULL;
  const rcv_status status = rcv_proof(fonts, count, &options, &output, &job.error);
  return finish_output(&job, status, output);
}

static PyObject *proof(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *capsules, *values;
  if (!PyArg_ParseTuple(arguments, "O!O&", &PyTuple_Type, &capsules, to_dict, &values)) return NULL;
  const Py_ssize_t count = PyTuple_Size(capsules);
  rcv_font **fonts = PyMem_Calloc((size_t)count, sizeof(rcv_font *));
  if (!fonts) return PyErr_NoMemory();
  Py_ssize_t found = 0;
  while (found < count && to_font(PyTuple_GetItem(capsules, found), &fonts[found])) found++;
  PyObject *result = found == count ? make_proof(fonts, (size_t)count, values) : NULL;
  PyMem_Free(fonts);
  return result;
}

static PyObject *diff(PyObject *Py_UNUSED(module), PyObject *arguments) {
  rcv_font *first, *second;
  PyObject *values;
  int is_variable;
  running_job job = {0};
  if (!PyArg_ParseTuple(arguments, "(O&O&)O&pO", to_font, &first, to_font, &second, to_dict,
                        &values, &is_variable, &job.progress))
    return NULL;
  rcv_diff_options options;
  rcv_diff_options_init(&options, sizeof options);
  options.progress = visit_python;
  options.progress_context = &job;
  if (!start_job(&job, bind_diff_options, values, &options)) return NULL;
  rcv_diff *made = NULL;
  const rcv_status status = (is_variable ? rcv_diff_create_variable : rcv_diff_create)(
      first, second, &options, &made, &job.error);
  if (finish_job(&job, status)) return bind_describe_diff(made, PyTuple_GetItem(arguments, 0));
  rcv_diff_destroy(made);
  return NULL;
}

static PyObject *draw_diff(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *capsule, *values;
  if (!PyArg_ParseTuple(arguments, "OO&", &capsule, to_dict, &values)) return NULL;
  const rcv_diff *measured = PyCapsule_GetPointer(capsule, BIND_DIFF);
  rcv_diff_picture_options options;
  rcv_diff_picture_options_init(&options, sizeof options);
  running_job job = {0};
  if (!measured || !start_job(&job, bind_diff_picture_options, values, &options)) return NULL;
  rcv_output *output = NULL;
  const rcv_status status = rcv_diff_draw(measured, &options, &output, &job.error);
  return finish_output(&job, status, output);
}

static PyObject *save(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *capsule, *values;
  const char *path;
  if (!PyArg_ParseTuple(arguments, "OyO&", &capsule, &path, to_dict, &values)) return NULL;
  const rcv_output *output = PyCapsule_GetPointer(capsule, BIND_OUTPUT);
  rcv_save_options options;
  rcv_save_options_init(&options, sizeof options);
  running_job job = {0};
  if (!output || !start_job(&job, bind_save_options, values, &options)) return NULL;
  if (!finish_job(&job, rcv_output_save_with_options(output, path, &options, &job.error)))
    return NULL;
  Py_RETURN_NONE;
}

PyMethodDef bind_job_functions[] = {
    {"open_font", open_font, METH_VARARGS, NULL}, {"glyph_name", glyph_name, METH_VARARGS, NULL},
    {"tailor", tailor, METH_VARARGS, NULL},       {"convert", convert, METH_VARARGS, NULL},
    {"render", render, METH_VARARGS, NULL},       {"proof", proof, METH_VARARGS, NULL},
    {"diff", diff, METH_VARARGS, NULL},           {"draw_diff", draw_diff, METH_VARARGS, NULL},
    {"save", save, METH_VARARGS, NULL},           {0}};
