/* Every segment is taken as a cubic, so that one path without branches serves all three degrees.
 * A segment that is long or crosses the clip is halved by de Casteljau's construction until it does
 * not; each piece is then split at evenly spaced parameters.
 *
 * Chords between points on a curve all cut inside it, by h²B''/12 on average for a parameter step
 * h. Inner vertices are pushed out by that much, so that each chord leaves as much area on one side
 * as on the other. The ends must stay put; their chords balance when they span h/√2. */
#include "raster/flatten.h"

#include <stdlib.h>

/* Beyond this many pixels, halving in double precision no longer finds the bitmap exactly. */
#define MAX_COORDINATE 1e11

typedef struct cubic {
  rcv_point p[4];
} cubic;

/* Cuts the batch's pieces into chords, once `plan` has bounded those. */
static rcv_status add_chords(rcv_flattener *f, size_t chords, rcv_error *error) {
  rcv_piece_batch *batch = &f->batch;
  RCV_TRY(rcv_polyline_reserve(&f->line, f->line.count + chords + 2 * batch->contour_count, error));
  f->kernels->subdivide(batch, &f->line);
  f->box = (rcv_pixel_box){
      rcv_min_int(f->box.left, (int32_t)batch->box_min[0] >> RCV_PIXEL_BITS),
      rcv_min_int(f->box.top, (int32_t)batch->box_min[1] >> RCV_PIXEL_BITS),
      rcv_max_int(f->box.right, ((int32_t)batch->box_max[0] >> RCV_PIXEL_BITS) + 1),
      rcv_max_int(f->box.bottom, ((int32_t)batch->box_max[1] >> RCV_PIXEL_BITS) + 1)};
  f->batch_count++;
  return RCV_OK;
}

static rcv_status make_room(rcv_flattener *f, rcv_error *error) {
  if (f->batch.count < RCV_MAX_PIECES) return RCV_OK;
  RCV_TRY(add_chords(f, f->kernels->plan(&f->batch), error));
  f->batch.count = f->batch.contour_count = 0;
  return RCV_OK;
}

/* Adds a piece's four points to the batch, if it is short and inside the guard. */
static bool place_piece(rcv_flattener *f, const cubic *c, uint32_t degree) {
  int32_t *placed = f->batch.points[f->batch.count];
  for (size_t i = 0; i < RCV_COUNT_OF(c->p); i++) {
    const rcv_point p = c->p[i];
    if (!(p.x >= RCV_GUARD_START && p.x < f->frame.guard_right + 1 && p.y >= RCV_GUARD_START &&
          p.y < f->frame.guard_bottom + 1))
      return false;
    placed[2 * i] = (int32_t)p.x;
    placed[2 * i + 1] = (int32_t)p.y;
    if (abs(placed[2 * i] - placed[0]) > RCV_MAX_PIECE_EXTENT ||
        abs(placed[2 * i + 1] - placed[1]) > RCV_MAX_PIECE_EXTENT)
      return false;
  }
  f->batch.degree[f->batch.count++] = (int32_t)degree;
  return true;
}

static inline rcv_point clamp_to_guard(const rcv_flattener *f, rcv_point p) {
  return (rcv_point){rcv_min(rcv_max(p.x, RCV_GUARD_START), f->frame.guard_right),
                     rcv_min(rcv_max(p.y, RCV_GUARD_START), f->frame.guard_bottom)};
}

static bool is_outside(const rcv_flattener *f, const cubic *c) {
  enum { CORNER = RCV_GUARD * RCV_PIXEL, MARGIN = CORNER - RCV_GUARD_START };
  rcv_box box = {c->p[0], c->p[0]};
  for (size_t i = 1; i < RCV_COUNT_OF(c->p); i++) box = rcv_box_with_point(box, c->p[i]);
  return box.max.x <= CORNER || box.min.x >= f->frame.guard_right - MARGIN || box.max.y <= CORNER ||
         box.min.y >= f->frame.guard_bottom - MARGIN;
}

static rcv_status add_piece(rcv_flattener *f, cubic c, rcv_error *error) {
  if (is_outside(f, &c)) {
    const rcv_point from = clamp_to_guard(f, c.p[0]), to = clamp_to_guard(f, c.p[3]);
    c = (cubic){{from, rcv_lerp(from, to, 1.0 / 3), rcv_lerp(to, from, 1.0 / 3), to}};
  }
  RCV_TRY(make_room(f, error));
  if (place_piece(f, &c, 3)) return RCV_OK;
  const rcv_point first = rcv_lerp(c.p[0], c.p[1], 0.5), second = rcv_lerp(c.p[1], c.p[2], 0.5);
  const rcv_point third = rcv_lerp(c.p[2], c.p[3], 0.5);
  const rcv_point before = rcv_lerp(first, second, 0.5), after = rcv_lerp(second, third, 0.5);
  const rcv_point middle = rcv_lerp(before, after, 0.5);
  RCV_TRY(add_piece(f, (cubic){{c.p[0], first, before, middle}}, error));
  return add_piece(f, (cubic){{middle, after, third, c.p[3]}}, error);
}

static rcv_status add_segment(rcv_flattener *f, const rcv_segment *segment, rcv_error *error) {
  const uint32_t picks[] = {0, 1, segment->degree - 1, segment->degree};
  cubic c;
  for (size_t i = 0; i < RCV_COUNT_OF(c.p); i++)
    c.p[i] = rcv_transform_point(&f->frame.transform, segment->p[picks[i]]);
  RCV_TRY(make_room(f, error));
  if (place_piece(f, &c, segment->degree)) return RCV_OK;
  for (size_t i = 0; i < RCV_COUNT_OF(c.p); i++)
    if (!(fabs(c.p[i].x) + fabs(c.p[i].y) <= MAX_COORDINATE * RCV_PIXEL))
      return RCV_FAIL(error, RCV_ERROR_LIMIT,
                      "a shape has a point that is not within %.0f pixels of the picture",
                      MAX_COORDINATE);
  c.p[1] = rcv_lerp(c.p[0], c.p[1], segment->degree / 3.0);
  c.p[2] = rcv_lerp(c.p[3], c.p[2], segment->degree / 3.0);
  return add_piece(f, c, error);
}

static rcv_status add_segment_by_segment(rcv_flattener *f, const rcv_outline *outline,
                                         rcv_error *error) {
  rcv_piece_batch *batch = &f->batch;
  batch->count = batch->contour_count = 0;
  for (size_t c = 0; c < outline->contours.count; c++) {
    const rcv_contour contour = outline->contours.items[c];
    for (size_t i = contour.first; i < contour.first + contour.count; i++)
      RCV_TRY(add_segment(f, &outline->segments.items[i], error));
    batch->contour_ends[batch->contour_count++] = (int32_t)batch->count - 1;
  }
  return add_chords(f, f->kernels->plan(batch), error);
}

/* Most outlines need neither clipping nor halving. So all segments are taken as they are, and
 * checked afterward. Returns a bound on their chords, or 0 if that did not hold. */
static size_t try_all_at_once(rcv_flattener *f, const rcv_outline *outline) {
  rcv_piece_batch *batch = &f->batch;
  const rcv_contour *contours = outline->contours.items;
  const size_t contour_count = outline->contours.count;
  const size_t count = contours[contour_count - 1].first + contours[contour_count - 1].count;
  if (count > RCV_MAX_PIECES) return 0;
  batch->count = 0;
  f->kernels->place(outline->segments.items, count, &f->frame.transform, batch);
  for (size_t c = 0; c < contour_count; c++)
    batch->contour_ends[c] = (int32_t)(contours[c].first + contours[c].count) - 1;
  batch->contour_count = contour_count;
  const size_t chords = f->kernels->plan(batch);
  const bool is_inside = (batch->box_min[0] >= RCV_GUARD_START) &
                         (batch->box_min[1] >= RCV_GUARD_START) &
                         (batch->box_max[0] <= (float)f->frame.guard_right) &
                         (batch->box_max[1] <= (float)f->frame.guard_bottom);
  return (is_inside & !batch->has_long_piece) ? chords : 0;
}

static int32_t guard_end(uint32_t side) {
  return ((int32_t)side + 2 * RCV_GUARD) * RCV_PIXEL - RCV_GUARD_START;
}

rcv_status rcv_flatten(rcv_flattener *flattener, const rcv_outline *outline,
                       const rcv_transform *transform, uint32_t width, uint32_t height,
                       rcv_error *error) {
  rcv_flattener *const f = flattener;
  const rcv_transform to_fixed = {
      transform->xx * RCV_PIXEL, transform->xy * RCV_PIXEL, transform->yx * RCV_PIXEL,
      transform->yy * RCV_PIXEL,
      rcv_scale(rcv_add(transform->shift, (rcv_point){RCV_GUARD, RCV_GUARD}), RCV_PIXEL)};
  f->frame = (rcv_raster_frame){to_fixed, guard_end(width), guard_end(height)};
  f->box = (rcv_pixel_box){INT32_MAX, INT32_MAX, 0, 0};
  f->line.count = f->batch_count = 0;
  if (outline->contours.count == 0) return RCV_OK;
  const size_t chords = try_all_at_once(f, outline);
  RCV_TRY(chords > 0 ? add_chords(f, chords, error) : add_segment_by_segment(f, outline, error));
  rcv_polyline_finish(&f->line);
  return RCV_OK;
}
