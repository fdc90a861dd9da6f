/* An outline holds only closed contours. An open one is closed by two lines through ANCHOR, where
 * the contour then starts. The refit keeps every line, so it keeps both ends of the open contour,
 * and the two lines are left out when the result is recorded. */
#include "python/native/paths.h"

#include <math.h>

#define MAX_COORDINATE 1e6

/* No drawn point lies this far out. The lines to it are far from horizontal and vertical. */
static const rcv_point ANCHOR = {-1.7 * MAX_COORDINATE, -1.1 * MAX_COORDINATE};

typedef struct pen_call {
  PyObject *name, *points; /* borrowed from the recording */
  Py_ssize_t count;
} pen_call;

static bool read_call(PyObject *recording, Py_ssize_t index, pen_call *call) {
  PyObject *pair = PyList_GetItem(recording, index);
  if (!pair || !PyArg_ParseTuple(pair, "UO!", &call->name, &PyTuple_Type, &call->points))
    return false;
  call->count = PyTuple_Size(call->points);
  return true;
}

static bool is_call(const pen_call *call, const char *name) {
  return PyUnicode_CompareWithASCIIString(call->name, name) == 0;
}

static bool read_point(const pen_call *call, Py_ssize_t index, rcv_point *point) {
  PyObject *item = PyTuple_GetItem(call->points, index);
  PyObject *pair = item ? PySequence_Tuple(item) : NULL;
  const bool is_pair = pair && PyTuple_Size(pair) == 2;
  point->x = is_pair ? PyFloat_AsDouble(PyTuple_GetItem(pair, 0)) : 0;
  point->y = is_pair && !PyErr_Occurred() ? PyFloat_AsDouble(PyTuple_GetItem(pair, 1)) : 0;
  Py_XDECREF(pair);
  if (!is_pair || PyErr_Occurred()) {
    PyErr_Clear();
    return bind_raise(RCV_ERROR_ARGUMENT, "a point must be a pair of numbers");
  }
  if (!isfinite(point->x) || !isfinite(point->y))
    return bind_raise(RCV_ERROR_ARGUMENT, "a point has a coordinate that is not finite");
  return (fabs(point->x) <= MAX_COORDINATE && fabs(point->y) <= MAX_COORDINATE) ||
         bind_raise(RCV_ERROR_LIMIT, "a coordinate is beyond a million units");
}

static rcv_point between(rcv_point from, rcv_point to, double share) {
  return (rcv_point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static rcv_point midway(rcv_point a, rcv_point b) {
  return (rcv_point){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

static bool is_same(rcv_point a, rcv_point b) { return a.x == b.x && a.y == b.y; }

/* Draws a quadratic for each of the call's first `count` points, with implied joins. */
static bool draw_spline(const pen_call *call, Py_ssize_t count, rcv_point end,
                        rcv_outline *outline) {
  rcv_point control, next;
  if (!read_point(call, 0, &control)) return false;
  for (Py_ssize_t i = 1; i < count; i++, control = next) {
    if (!read_point(call, i, &next)) return false;
    rcv_outline_quad_to(outline, control, midway(control, next));
  }
  rcv_outline_quad_to(outline, control, end);
  return true;
}

/* A cubic with any number of control points, which the protocol calls a super-Bézier if they are
 * more than two. It is a uniform B-spline that is clamped at its ends. So the first and last step
 * between control points are cut in halves, and the others in thirds. */
static bool draw_cubics(const pen_call *call, rcv_point end, rcv_outline *outline) {
  const Py_ssize_t last = call->count - 2;
  rcv_point first, control, next;
  if (!read_point(call, 0, &first) || !read_point(call, 1, &control)) return false;
  rcv_point second = last == 1 ? control : midway(first, control);
  for (Py_ssize_t i = 2; i <= last; i++, control = next) {
    if (!read_point(call, i, &next)) return false;
    const rcv_point following = between(control, next, i == last ? 1.0 / 2 : 1.0 / 3);
    rcv_outline_cubic_to(outline, first, second, midway(second, following));
    first = following;
    second = i == last ? next : between(control, next, 2.0 / 3);
  }
  rcv_outline_cubic_to(outline, first, second, end);
  return true;
}

static bool draw_segment(const pen_call *call, rcv_outline *outline) {
  rcv_point end;
  if (!read_point(call, call->count - 1, &end)) return false;
  if (call->count > 2 && is_call(call, "curveTo")) return draw_cubics(call, end, outline);
  if (call->count > 1) return draw_spline(call, call->count - 1, end, outline);
  rcv_outline_line_to(outline, end);
  return true;
}

/* A contour of off-curve points alone is one qCurveTo that ends in None. */
static bool draw_start(const pen_call *call, bool is_open, rcv_outline *outline) {
  rcv_point start, last;
  if (!read_point(call, 0, &start)) return false;
  if (is_call(call, "moveTo")) {
    rcv_outline_move_to(outline, is_open ? ANCHOR : start);
    if (is_open) rcv_outline_line_to(outline, start);
    return true;
  }
  if (!read_point(call, call->count - 2, &last)) return false;
  rcv_outline_move_to(outline, midway(last, start));
  return draw_spline(call, call->count - 1, midway(last, start), outline);
}

/* Draws the contour that starts at `*index`, and moves that past it. */
static bool draw_contour(PyObject *recording, Py_ssize_t *index, rcv_outline *outline) {
  Py_ssize_t end = *index;
  pen_call call;
  do {
    if (!read_call(recording, ++end, &call)) return false;
  } while (call.count > 0);
  const bool is_open = is_call(&call, "endPath");
  if (!read_call(recording, *index, &call) || !draw_start(&call, is_open, outline)) return false;
  for (Py_ssize_t i = *index + 1; i < end; i++)
    if (!read_call(recording, i, &call) || !draw_segment(&call, outline)) return false;
  *index = end + 1;
  return true;
}

bool bind_draw_recording(PyObject *recording, rcv_outline *outline) {
  for (Py_ssize_t index = 0; index < PyList_Size(recording);)
    if (!draw_contour(recording, &index, outline)) return false;
  rcv_error error;
  return bind_check(rcv_outline_finish(outline, &error), &error);
}

/* One contour in every master. */
typedef struct shared_contour {
  const rcv_segment *masters[RCV_MAX_COMPATIBLE_OUTLINES];
  size_t master_count, segment_count;
  const rcv_segment *own; /* in the master that is being recorded */
} shared_contour;

/* Whether a segment starts midway between two quadratics' control points, in every master. */
static bool is_implied(const shared_contour *contour, size_t index) {
  const size_t count = contour->segment_count;
  for (size_t m = 0; m < contour->master_count; m++) {
    const rcv_segment *before = &contour->masters[m][(index + count - 1) % count],
                      *after = &contour->masters[m][index % count];
    if (before->degree != 2 || after->degree != 2 ||
        !is_same(midway(before->p[1], after->p[1]), after->p[0]))
      return false;
  }
  return true;
}

/* The contour keeps its start, unless that is an implied point that a font could not store. The
 * result is the number of segments if there is no other point to start from. */
static size_t choose_start(const shared_contour *contour) {
  bool is_whole = true;
  for (size_t m = 0; m < contour->master_count; m++) {
    const rcv_point start = contour->masters[m]->p[0];
    is_whole &= start.x == floor(start.x) && start.y == floor(start.y);
  }
  size_t index = 0;
  while (!is_whole && index < contour->segment_count && is_implied(contour, index)) index++;
  return index;
}

static PyObject *make_number(double value) {
  return value == floor(value) ? PyLong_FromDouble(value) : PyFloat_FromDouble(value);
}

static PyObject *make_point(rcv_point point) {
  PyObject *x = make_number(point.x), *y = x ? make_number(point.y) : NULL;
  PyObject *pair = y ? PyTuple_Pack(2, x, y) : NULL;
  Py_XDECREF(x);
  Py_XDECREF(y);
  return pair;
}

/* The one call that draws the segments from `first` to before `end`. */
static PyObject *make_call(const shared_contour *contour, size_t first, size_t end,
                           bool has_end_point) {
  PyObject *points = PyList_New(0), *call = NULL;
  const rcv_segment *last = &contour->own[(end - 1) % contour->segment_count];
  const char *name = last->degree == 1 ? "lineTo" : last->degree == 2 ? "qCurveTo" : "curveTo";
  bool is_sound = points != NULL;
  for (size_t i = first; i < end; i++) {
    const rcv_segment *segment = &contour->own[i % contour->segment_count];
    for (uint32_t k = 1; is_sound && k < segment->degree; k++)
      is_sound = bind_append(points, make_point(segment->p[k]));
  }
  if (is_sound &&
      bind_append(points, has_end_point ? make_point(last->p[last->degree]) : Py_NewRef(Py_None)))
    call = Py_BuildValue("(sN)", name, PyList_AsTuple(points));
  Py_XDECREF(points);
  return call;
}

static bool record_segments(const shared_contour *contour, size_t first, size_t end,
                            PyObject *recording) {
  const rcv_point start = contour->own[first].p[0];
  if (!bind_append(recording, Py_BuildValue("(s(N))", "moveTo", make_point(start)))) return false;
  for (size_t next; first < end; first = next) {
    for (next = first + 1; next < end && is_implied(contour, next);) next++;
    if (!bind_append(recording, make_call(contour, first, next, true))) return false;
  }
  return true;
}

static bool record_closed(const shared_contour *contour, PyObject *recording) {
  const size_t count = contour->segment_count, first = choose_start(contour);
  if (first == count) return bind_append(recording, make_call(contour, 0, count, false));
  /* closePath implies a last line. Masters spell it out: pens drop a last point that lies on the
   * first, and would do so in only some masters where the line has no length. */
  const bool omits_line =
      contour->master_count == 1 && contour->own[(first + count - 1) % count].degree == 1;
  return record_segments(contour, first, first + count - omits_line, recording);
}

static bool record_contour(const shared_contour *contour, PyObject *recording) {
  if (contour->segment_count == 0) return true;
  const bool is_open = is_same(contour->own->p[0], ANCHOR);
  return (is_open ? record_segments(contour, 1, contour->segment_count - 1, recording)
                  : record_closed(contour, recording)) &&
         bind_append(recording, Py_BuildValue("(s())", is_open ? "endPath" : "closePath"));
}

PyObject *bind_record(rcv_outline *const masters[], size_t count, size_t master) {
  PyObject *recording = PyList_New(0);
  shared_contour contour;
  contour.master_count = count;
  for (size_t c = 0; recording && c < rcv_outline_contour_count(masters[master]); c++) {
    for (size_t m = 0; m < count; m++)
      contour.masters[m] = rcv_outline_get_contour(masters[m], c, &contour.segment_count);
    contour.own = rcv_outline_get_contour(masters[master], c, &contour.segment_count);
    if (!record_contour(&contour, recording)) Py_CLEAR(recording);
  }
  return recording;
}
