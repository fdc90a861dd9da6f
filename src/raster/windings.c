/* The winding number beside a contour changes only where the contour crosses something. So it is
 * counted at one point of each contour, and carried along from crossing to crossing. An arc bounds
 * the fill if the winding is zero on one of its sides. Any other arc is added again backward, which
 * cancels its area; one with the fill on the wrong side is added backward twice.
 *
 * The kernels do not look for the slivers that rounding makes where a contour doubles back along
 * itself. They do no harm unless a third strand runs through one, and then the arcs that are kept
 * fail to join up. That is checked last.
 *
 * Windings here are those on the left of the direction of travel, with y down. On the right, the
 * winding is one more. */
#include "raster/windings.h"

typedef struct winder {
  const rcv_raster_kernels *kernels;
  const rcv_piece_batch *batch;
  rcv_polyline *line;
  const rcv_crossing_mark *next, *end; /* the marks of the contours still to come, in order */
  int32_t fill_side;                   /* 1 for the right, -1 for the left, 0 until it is chosen */
  uint64_t loose_ends; /* hashes of where kept arcs start, less those of where they end */
  rcv_error *error;
} winder;

/* Equal keys keep their order. */
static void sort_marks(rcv_crossing_list *marks) {
  rcv_crossing_mark *items = marks->items;
  for (size_t i = 1; i < marks->count; i++) {
    const rcv_crossing_mark moved = items[i];
    size_t place = i;
    for (; place > 0 && items[place - 1].order > moved.order; place--)
      items[place] = items[place - 1];
    items[place] = moved;
  }
}

/* Counts the winding at the middle of a piece, and gives that place's order. False unless the piece
 * runs only left or only right, and is clear of all others there. */
static bool probe_piece(const winder *w, size_t piece, int32_t *winding, uint64_t *order) {
  const rcv_piece_batch *batch = w->batch;
  const int32_t *xs = w->line->x, *ys = w->line->y, *points = batch->points[piece];
  const int32_t ways = batch->ways[piece] & (RCV_GOES_LEFT | RCV_GOES_RIGHT);
  if (ways != RCV_GOES_LEFT && ways != RCV_GOES_RIGHT) return false;
  const int32_t vertex = batch->first_vertex[piece] + batch->chords[piece] / 2;
  const int32_t x = xs[vertex] + (xs[vertex + 1] - xs[vertex]) / 2;
  const int32_t y = ys[vertex] + (ys[vertex + 1] - ys[vertex]) / 2;
  if ((int64_t)(x - points[0]) * (points[6] - x) <= 0) return false;
  if (!w->kernels->count_above(batch, piece, x, y, winding)) return false;
  *winding -= ways == RCV_GOES_LEFT;
  *order = rcv_order_along(vertex, 0.5, 0);
  return true;
}

static rcv_status add_backward(winder *w, const rcv_crossing_mark *from,
                               const rcv_crossing_mark *to) {
  enum { ENDS_AND_GAP = 3 };
  rcv_polyline *line = w->line;
  const size_t inner = (size_t)(to->vertex - from->vertex),
               count = line->count + inner + ENDS_AND_GAP;
  RCV_TRY(rcv_polyline_reserve(line, count, w->error));
  int32_t *xs = line->x + line->count, *ys = line->y + line->count;
  const int32_t *source_x = line->x + to->vertex, *source_y = line->y + to->vertex;
  xs[0] = to->x;
  ys[0] = to->y;
  for (size_t i = 0; i < inner; i++) {
    xs[i + 1] = *(source_x - i);
    ys[i + 1] = *(source_y - i);
  }
  xs[inner + 1] = from->x;
  ys[inner + 1] = from->y;
  xs[inner + 2] = 0;
  ys[inner + 2] = RCV_GAP;
  line->count = count;
  return RCV_OK;
}

/* The multiplier is 2^64 over the golden ratio. */
static inline uint64_t hash_column(int32_t x) {
  const uint64_t spread = (uint64_t)x * 0x9E3779B97F4A7C15U;
  return (spread ^ spread >> 32) * spread;
}

static inline rcv_status settle_arc(winder *w, const rcv_crossing_mark *from,
                                    const rcv_crossing_mark *to, int32_t winding) {
  const int32_t side = (winding == 0) - (winding == -1);
  w->loose_ends += (uint64_t)side * (hash_column(from->x) - hash_column(to->x));
  for (int32_t copies = 1 - side * w->fill_side; copies > 0; copies--)
    RCV_TRY(add_backward(w, from, to));
  return RCV_OK;
}

static rcv_status settle_contour(winder *w, size_t first, size_t last, bool *is_done) {
  const rcv_piece_batch *batch = w->batch;
  int32_t winding;
  uint64_t probed;
  *is_done = false;
  /* Many contours start with a vertical line; stepping over it takes no branch. */
  const bool starts_vertical = !(batch->ways[first] & (RCV_GOES_LEFT | RCV_GOES_RIGHT));
  for (size_t piece = first + (starts_vertical & (first < last));
       !probe_piece(w, piece, &winding, &probed); piece++)
    if (piece == last) return RCV_OK;
  /* Coverage ignores the sign of the area, so the first contour may stay as it is. */
  if (w->fill_side == 0) w->fill_side = winding < 0 ? -1 : 1;
  for (const rcv_crossing_mark *p = w->next; p < w->end && p->order < probed; p++)
    winding -= p->change;

  const int32_t *point = batch->points[first], first_winding = winding;
  const rcv_crossing_mark start = {
      .vertex = batch->first_vertex[first], .x = point[0], .y = point[1]};
  const rcv_crossing_mark end = {
      .vertex = batch->first_vertex[last] + batch->chords[last] - 1, .x = point[0], .y = point[1]};
  const rcv_crossing_mark *from = &start;
  for (; w->next < w->end && w->next->vertex <= end.vertex; from = w->next++) {
    RCV_TRY(settle_arc(w, from, w->next, winding));
    winding += w->next->change;
  }
  *is_done = winding == first_winding;
  return settle_arc(w, from, &end, winding);
}

rcv_status rcv_cancel_buried_chords(const rcv_raster_kernels *kernels, rcv_piece_batch *batch,
                                    rcv_polyline *line, bool *is_done, rcv_error *error) {
  rcv_crossing_list marks; /* not zeroed: it is large */
  *is_done = kernels->find_crossings(batch, line, &marks);
  if (!*is_done || (marks.count == 0 && batch->contour_count == 1)) return RCV_OK;
  sort_marks(&marks);
  const size_t own_count = line->count;
  winder w = {kernels, batch, line, marks.items, marks.items + marks.count, .error = error};
  for (size_t c = 0, first = 0; c < batch->contour_count && *is_done; c++) {
    const size_t last = (size_t)batch->contour_ends[c];
    RCV_TRY(settle_contour(&w, first, last, is_done));
    first = last + 1;
  }
  *is_done &= w.loose_ends == 0;
  if (line->count == own_count) return RCV_OK;
  if (!*is_done) line->count = own_count;
  rcv_polyline_finish(line);
  return RCV_OK;
}
