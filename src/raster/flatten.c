/* Flattening by de Casteljau subdivision. Every segment is taken as a cubic, so that one path
 * without branches serves all three degrees. A segment that is long or crosses the clip is halved
 * until it does not; each piece is then split at evenly spaced parameters.
 *
 * Chords between points on a curve all cut inside it, by h²B''/12 on average for a parameter step
 * h. Inner vertices are pushed out by that much, so that each chord leaves as much area on one side
 * as on the other. The ends must stay put; their chords balance when they span h/√2. */
#include "raster/flatten.h"

#include <string.h>

/* Beyond this many pixels, halving in double precision no longer finds the bitmap exactly. */
#define MAX_COORDINATE 1e11

typedef struct cubic {
  rcv_point p[4];
} cubic;

/* Lengths are in the polyline's units. The batch always has room for one more curve. */
typedef struct flattener {
  const rcv_raster_kernels *kernels;
  rcv_raster_frame frame;
  rcv_curve_batch batch;
  rcv_polyline *line;
  rcv_error *error;
} flattener;

static rcv_status flush(flattener *f) {
  const size_t chords = f->kernels->plan(&f->batch);
  RCV_TRY(rcv_polyline_reserve(f->line, f->line->count + chords, f->error));
  f->kernels->subdivide(&f->batch, f->line);
  f->batch.count = 0;
  return RCV_OK;
}

static inline rcv_status make_room(flattener *f) {
  return f->batch.count < RCV_CURVE_BATCH ? RCV_OK : flush(f);
}

static inline rcv_status add_vertex(flattener *f, int32_t x, int32_t y) {
  const int32_t points[] = {x, y, x, y, x, y, x, y};
  memcpy(f->batch.points[f->batch.count], points, sizeof points);
  f->batch.degree[f->batch.count++] = 1;
  return make_room(f);
}

static inline rcv_point clamp_to_guard(const flattener *f, rcv_point p) {
  return (rcv_point){rcv_min(rcv_max(p.x, RCV_GUARD_START), f->frame.guard_right),
                     rcv_min(rcv_max(p.y, RCV_GUARD_START), f->frame.guard_bottom)};
}

static bool is_outside(const flattener *f, const cubic *c) {
  enum { CORNER = RCV_GUARD * RCV_PIXEL, MARGIN = CORNER - RCV_GUARD_START };
  rcv_box box = {c->p[0], c->p[0]};
  for (size_t i = 1; i < RCV_COUNT_OF(c->p); i++) box = rcv_box_with_point(box, c->p[i]);
  return box.max.x <= CORNER || box.min.x >= f->frame.guard_right - MARGIN || box.max.y <= CORNER ||
         box.min.y >= f->frame.guard_bottom - MARGIN;
}

static rcv_status add_piece(flattener *f, cubic c) {
  if (is_outside(f, &c)) {
    const rcv_point from = clamp_to_guard(f, c.p[0]), to = clamp_to_guard(f, c.p[3]);
    c = (cubic){{from, rcv_lerp(from, to, 1.0 / 3), rcv_lerp(to, from, 1.0 / 3), to}};
  }
  if (rcv_place_curve(c.p, 3, &f->frame, &f->batch)) return make_room(f);
  const rcv_point first = rcv_lerp(c.p[0], c.p[1], 0.5), second = rcv_lerp(c.p[1], c.p[2], 0.5);
  const rcv_point third = rcv_lerp(c.p[2], c.p[3], 0.5);
  const rcv_point before = rcv_lerp(first, second, 0.5), after = rcv_lerp(second, third, 0.5);
  const rcv_point middle = rcv_lerp(before, after, 0.5);
  RCV_TRY(add_piece(f, (cubic){{c.p[0], first, before, middle}}));
  return add_piece(f, (cubic){{middle, after, third, c.p[3]}});
}

static rcv_status add_in_pieces(flattener *f, const rcv_segment *segment) {
  cubic c;
  rcv_transform_curve(segment, &f->frame.transform, c.p);
  for (size_t i = 0; i < RCV_COUNT_OF(c.p); i++)
    if (!(fabs(c.p[i].x) + fabs(c.p[i].y) <= MAX_COORDINATE * RCV_PIXEL))
      return RCV_FAIL(f->error, RCV_ERROR_LIMIT,
                      "a shape has a point that is not within %.0f pixels of the picture",
                      MAX_COORDINATE);
  c.p[1] = rcv_lerp(c.p[0], c.p[1], segment->degree / 3.0);
  c.p[2] = rcv_lerp(c.p[3], c.p[2], segment->degree / 3.0);
  return add_piece(f, c);
}

static inline rcv_status add_contour(flattener *f, const rcv_segment *segments, size_t count) {
  for (size_t done = 0; done < count;) {
    const size_t room = RCV_CURVE_BATCH - f->batch.count;
    const size_t offered = count - done < room ? count - done : room;
    const size_t placed = f->kernels->place(segments + done, offered, &f->frame, &f->batch);
    done += placed;
    RCV_TRY(placed < offered ? add_in_pieces(f, &segments[done++]) : make_room(f));
  }
  const rcv_point end = clamp_to_guard(f, rcv_transform_point(&f->frame.transform, segments->p[0]));
  RCV_TRY(add_vertex(f, (int32_t)end.x, (int32_t)end.y));
  return add_vertex(f, 0, RCV_GAP);
}

/* A small glyph that is not in the cache takes longer to fetch line by line than to draw. */
static inline void prefetch(const rcv_outline *outline) {
  enum { CACHE_LINE = 64, MAX_BYTES = 4096 };
  const size_t size = outline->segments.count * sizeof(rcv_segment);
  __builtin_prefetch(outline->contours.items);
  for (size_t at = 0; at < size && at < MAX_BYTES; at += CACHE_LINE)
    __builtin_prefetch((const char *)outline->segments.items + at);
}

static int32_t guard_end(uint32_t side) {
  return ((int32_t)side + 2 * RCV_GUARD) * RCV_PIXEL - RCV_GUARD_START;
}

rcv_status rcv_flatten(const rcv_raster_kernels *kernels, const rcv_outline *outline,
                       const rcv_transform *transform, uint32_t width, uint32_t height,
                       rcv_polyline *line, rcv_error *error) {
  const rcv_transform to_fixed = {
      transform->xx * RCV_PIXEL, transform->xy * RCV_PIXEL, transform->yx * RCV_PIXEL,
      transform->yy * RCV_PIXEL,
      rcv_scale(rcv_add(transform->shift, (rcv_point){RCV_GUARD, RCV_GUARD}), RCV_PIXEL)};
  prefetch(outline);
  flattener f; /* not zeroed: the batch is large */
  f.kernels = kernels;
  f.frame = (rcv_raster_frame){to_fixed, guard_end(width), guard_end(height)};
  f.batch.count = line->count = 0;
  f.line = line;
  f.error = error;
  RCV_TRY(add_vertex(&f, 0, RCV_GAP));
  for (size_t i = 0; i < outline->contours.count; i++) {
    const rcv_contour contour = outline->contours.items[i];
    RCV_TRY(add_contour(&f, outline->segments.items + contour.first, contour.count));
  }
  RCV_TRY(flush(&f));
  rcv_polyline_finish(line);
  return RCV_OK;
}
