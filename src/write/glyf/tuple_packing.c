#include "write/glyf/tuple_packing.h"

#include <string.h>

#include "load/glyphs/inferred_deltas.h"
#include "spec/gvar.h"

/* The most points in a row that are left out of a contour that changes shape. Trying one more
 * checks them all again, so this keeps the work linear. */
enum { MAX_UNLISTED_RUN = 32 };

/* One contour in several tuples. Point numbers count from its start, and wrap around. */
typedef struct contour_deltas {
  const rcv_stored_point *points;
  const rcv_point *deltas;
  size_t count, tuple_count, stride;
} contour_deltas;

static rcv_point place_of(const contour_deltas *contour, size_t point) {
  return (rcv_point){contour->points[point].x, contour->points[point].y};
}

/* Whether the points between two listed ones can be left out. */
static bool are_inferred(const contour_deltas *contour, size_t before, size_t after) {
  const size_t a = before % contour->count, b = after % contour->count;
  for (size_t t = 0; t < contour->tuple_count; t++) {
    const rcv_point *deltas = contour->deltas + t * contour->stride;
    for (size_t step = before + 1; step < after; step++) {
      const size_t i = step % contour->count;
      if (!rcv_same_point(deltas[i], rcv_infer_delta(place_of(contour, i), place_of(contour, a),
                                                     place_of(contour, b), deltas[a], deltas[b])))
        return false;
    }
  }
  return true;
}

static bool is_moved(const rcv_point *delta, size_t tuple_count, size_t stride) {
  for (size_t t = 0; t < tuple_count; t++)
    if (delta[t * stride].x != 0 || delta[t * stride].y != 0) return true;
  return false;
}

static void choose_in_contour(const contour_deltas *contour, bool *is_listed) {
  if (are_inferred(contour, 0, contour->count)) {
    is_listed[0] = is_moved(contour->deltas, contour->tuple_count, contour->stride);
    return;
  }
  size_t second = 0, last = 0;
  for (size_t listed = 0; listed < contour->count;) {
    is_listed[last = listed] = true;
    size_t after = listed + MAX_UNLISTED_RUN + 1;
    if (after > contour->count) after = contour->count;
    while (!are_inferred(contour, listed, after)) after--;
    if (listed == 0) second = after;
    listed = after;
  }
  if (are_inferred(contour, last, contour->count + second)) is_listed[0] = false;
}

void rcv_choose_listed_points(const rcv_tuple_points *points, const rcv_point *deltas,
                              size_t tuple_count, bool *is_listed) {
  memset(is_listed, 0, points->count * sizeof *is_listed);
  size_t first = 0;
  for (size_t c = 0; c < points->contour_count; first = points->contour_ends[c++]) {
    const contour_deltas contour = {points->points + first, deltas + first,
                                    points->contour_ends[c] - first, tuple_count, points->count};
    choose_in_contour(&contour, is_listed + first);
  }
  for (size_t i = first; i < points->count; i++)
    is_listed[i] = is_moved(deltas + i, tuple_count, points->count);
}

/* The run that is being written. Its control byte holds its kind, and its length less one. */
typedef struct packed_run {
  size_t control;
  int kind, length;
} packed_run;

static void extend_run(rcv_buffer *data, packed_run *run, int kind, int count_mask) {
  if (run->length == 0 || run->length > count_mask || run->kind != kind) {
    *run = (packed_run){data->size, kind, 0};
    rcv_buffer_u8(data, 0);
  }
  if (!data->failed) data->data[run->control] = (uint8_t)(kind | run->length++);
}

static size_t next_listed(const bool *is_listed, size_t from, size_t count) {
  while (is_listed && from < count && !is_listed[from]) from++;
  return from;
}

void rcv_pack_point_numbers(rcv_buffer *data, const bool *is_listed, size_t count) {
  size_t listed = 0;
  for (size_t i = 0; is_listed && i < count; i++) listed += is_listed[i];
  if (listed == count) listed = 0; /* which stands for all */
  if (listed > RCV_POINT_RUN_COUNT_MASK)
    rcv_buffer_u8(data, (uint8_t)(RCV_POINTS_ARE_WORDS | listed >> 8));
  rcv_buffer_u8(data, (uint8_t)listed);
  packed_run run = {0};
  for (size_t i = 0, previous = 0; listed > 0 && i < count; i++) {
    if (!is_listed[i]) continue;
    const size_t step = i - previous;
    extend_run(data, &run, step > UINT8_MAX ? RCV_POINTS_ARE_WORDS : 0, RCV_POINT_RUN_COUNT_MASK);
    if (step > UINT8_MAX) rcv_buffer_u8(data, (uint8_t)(step >> 8));
    rcv_buffer_u8(data, (uint8_t)step);
    previous = i;
  }
}

enum { DELTAS_ARE_BYTES = 0 };

static int shortest_kind(int delta) {
  if (delta == 0) return RCV_DELTAS_ARE_ZERO;
  return delta >= INT8_MIN && delta <= INT8_MAX ? DELTAS_ARE_BYTES : RCV_DELTAS_ARE_WORDS;
}

/* A single smaller value stays in the run, since leaving and coming back takes two control bytes.
 */
static int choose_kind(const packed_run *run, int delta, int following) {
  const int kind = shortest_kind(delta);
  if (run->length == 0 || shortest_kind(following) != run->kind) return kind;
  const bool stays = (run->kind == DELTAS_ARE_BYTES && kind == RCV_DELTAS_ARE_ZERO) ||
                     (run->kind == RCV_DELTAS_ARE_WORDS && kind == DELTAS_ARE_BYTES);
  return stays ? run->kind : kind;
}

static int coordinate(const rcv_point *deltas, size_t i, bool is_y) {
  return (int)(is_y ? deltas[i].y : deltas[i].x);
}

void rcv_pack_deltas(rcv_buffer *data, const rcv_point *deltas, const bool *is_listed,
                     size_t count) {
  for (int is_y = 0; is_y < 2; is_y++) {
    packed_run run = {0};
    for (size_t i = next_listed(is_listed, 0, count); i < count;) {
      const int delta = coordinate(deltas, i, is_y);
      i = next_listed(is_listed, i + 1, count);
      const int kind = choose_kind(&run, delta, i < count ? coordinate(deltas, i, is_y) : 0);
      extend_run(data, &run, kind, RCV_DELTA_RUN_COUNT_MASK);
      if (kind == RCV_DELTAS_ARE_WORDS) rcv_buffer_u16(data, (uint16_t)delta);
      if (kind == DELTAS_ARE_BYTES) rcv_buffer_u8(data, (uint8_t)delta);
    }
  }
}
