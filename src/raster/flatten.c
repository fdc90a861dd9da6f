/* Flattening by de Casteljau subdivision. Every segment is taken as a cubic, so that one path
 * without branches serves all three degrees. A segment that is long or crosses the clip is halved
 * until it does not; each piece is then split at evenly spaced parameters.
 *
 * Chords between points on a curve all cut inside it, by h²B''/12 on average for a parameter step
 * h. Inner vertices are pushed out by that much, so that each chord leaves as much area on one side
 * as on the other. The ends must stay put; their chords balance when they span h/√2. */
#include "raster/flatten.h"

/* The most that a chord may sag before it is balanced, in pixels. What is left of that in a pixel's
 * area is about an eighth. */
#define MOST_SAG (1.0f / 64)
/* Pixels each way; the rest of a pixel is room for the push. */
#define LONGEST_CHORD 0.97f
/* Pixels each way between control points; single precision places vertices well within that. */
#define LONGEST_LEG 128.0
/* Pixels; farther out, halving in double precision no longer finds the bitmap exactly. */
#define FARTHEST_POINT 1e11

enum { BATCH_SIZE = 64 };

typedef struct cubic {
  rcv_point p[4];
} cubic;

/* Lengths are in the polyline's units. */
typedef struct flattener {
  const rcv_raster_kernels *kernels;
  rcv_polyline *line;
  rcv_box bitmap, guard;
  rcv_ready_cubic arcs[BATCH_SIZE];
  size_t arc_count;
  rcv_error *error;
} flattener;

static inline float larger(float a, float b) { return a > b ? a : b; }

/* The farthest that one coordinate moves between control points. */
static inline float longest_leg(const float c[3]) {
  return larger(fabsf(c[0]), larger(fabsf(c[1] - c[0]), fabsf(c[2] - c[1])));
}

static inline void choose_chords(rcv_ready_cubic *arc) {
  const float *x = arc->x, *y = arc->y;
  const float leg_x = longest_leg(x), leg = larger(leg_x, longest_leg(y));
  const float start_x = x[1] - 2 * x[0], end_x = x[2] - 2 * x[1] + x[0];
  const float start_y = y[1] - 2 * y[0], end_y = y[2] - 2 * y[1] + y[0];
  const float bend = larger(start_x * start_x + start_y * start_y, end_x * end_x + end_y * end_y);
  const float steps = larger(leg * (3 / (LONGEST_CHORD * RCV_PIXEL)),
                             sqrtf(sqrtf(bend) * (6 / (8 * MOST_SAG * RCV_PIXEL))));
  const float end_shortfall = 2 - 2 * RCV_END_CHORD;
  /* An upright line covers nothing, so it stays whole. */
  const int32_t count = 1 + (int32_t)(steps + end_shortfall) * (leg_x > 0);
  arc->count = (uint32_t)count;
  arc->step = 1 / ((float)count - end_shortfall);
}

static rcv_status flush(flattener *f) {
  size_t count = f->line->count;
  for (size_t i = 0; i < f->arc_count; i++) {
    choose_chords(&f->arcs[i]);
    count += f->arcs[i].count;
  }
  RCV_TRY(rcv_polyline_reserve(f->line, count, f->error));
  f->kernels->subdivide(f->arcs, f->arc_count, f->line);
  f->arc_count = 0;
  return RCV_OK;
}

static inline rcv_status add_arc(flattener *f, const cubic *c) {
  rcv_ready_cubic *arc = &f->arcs[f->arc_count++];
  arc->start_x = (int32_t)c->p[0].x;
  arc->start_y = (int32_t)c->p[0].y;
  for (size_t i = 0; i < 3; i++) {
    arc->x[i] = (float)(c->p[i + 1].x - c->p[0].x);
    arc->y[i] = (float)(c->p[i + 1].y - c->p[0].y);
  }
  return f->arc_count < BATCH_SIZE ? RCV_OK : flush(f);
}

static inline rcv_status add_vertex(flattener *f, rcv_point at) {
  return add_arc(f, &(cubic){{at, at, at, at}});
}

static inline cubic elevate(const rcv_segment *segment, const rcv_transform *transform) {
  static const double handle_share[] = {0, 1.0 / 3, 2.0 / 3, 1};
  const uint32_t degree = segment->degree;
  const rcv_point start = rcv_transform_point(transform, segment->p[0]);
  const rcv_point end = rcv_transform_point(transform, segment->p[degree]);
  const rcv_point second = rcv_transform_point(transform, segment->p[1]);
  const rcv_point third = rcv_transform_point(transform, segment->p[degree - 1]);
  return (cubic){{start, rcv_lerp(start, second, handle_share[degree]),
                  rcv_lerp(end, third, handle_share[degree]), end}};
}

static inline rcv_box control_box(const cubic *c) {
  const rcv_box start = {c->p[0], c->p[0]};
  return rcv_box_with_point(rcv_box_with_point(rcv_box_with_point(start, c->p[1]), c->p[2]),
                            c->p[3]);
}

/* Whether the cubic is short and inside the guard; not if any of it is not a number. */
static inline bool is_ready(const flattener *f, const cubic *c) {
  const rcv_box box = control_box(c);
  const double sum = c->p[1].x + c->p[1].y + c->p[2].x + c->p[2].y;
  return (box.min.x >= f->guard.min.x) & (box.min.y >= f->guard.min.y) &
         (box.max.x <= f->guard.max.x) & (box.max.y <= f->guard.max.y) &
         (rcv_max(box.max.x - box.min.x, box.max.y - box.min.y) <= LONGEST_LEG * RCV_PIXEL) &
         (sum >= 0);
}

static rcv_point clamp_to_guard(const flattener *f, rcv_point p) {
  return (rcv_point){rcv_min(rcv_max(p.x, f->guard.min.x), f->guard.max.x),
                     rcv_min(rcv_max(p.y, f->guard.min.y), f->guard.max.y)};
}

static rcv_status add_halves(flattener *f, const cubic *c);

static rcv_status add_piece(flattener *f, const cubic *c) {
  if (is_ready(f, c)) return add_arc(f, c);
  const rcv_box box = control_box(c);
  const bool is_outside = box.max.x <= f->bitmap.min.x || box.min.x >= f->bitmap.max.x ||
                          box.max.y <= f->bitmap.min.y || box.min.y >= f->bitmap.max.y;
  if (!is_outside) return add_halves(f, c);
  const rcv_point from = clamp_to_guard(f, c->p[0]), to = clamp_to_guard(f, c->p[3]);
  const cubic line = {{from, rcv_lerp(from, to, 1.0 / 3), rcv_lerp(to, from, 1.0 / 3), to}};
  return is_ready(f, &line) ? add_arc(f, &line) : add_halves(f, &line);
}

static rcv_status add_halves(flattener *f, const cubic *c) {
  const rcv_point first = rcv_lerp(c->p[0], c->p[1], 0.5), second = rcv_lerp(c->p[1], c->p[2], 0.5);
  const rcv_point third = rcv_lerp(c->p[2], c->p[3], 0.5);
  const rcv_point before = rcv_lerp(first, second, 0.5), after = rcv_lerp(second, third, 0.5);
  const rcv_point middle = rcv_lerp(before, after, 0.5);
  RCV_TRY(add_piece(f, &(cubic){{c->p[0], first, before, middle}}));
  return add_piece(f, &(cubic){{middle, after, third, c->p[3]}});
}

static rcv_status add_clipped(flattener *f, cubic c) {
  for (size_t i = 0; i < RCV_COUNT_OF(c.p); i++)
    if (!(fabs(c.p[i].x) + fabs(c.p[i].y) <= FARTHEST_POINT * RCV_PIXEL))
      return RCV_FAIL(f->error, RCV_ERROR_LIMIT,
                      "a shape has a point that is not within %.0f pixels of the picture",
                      FARTHEST_POINT);
  return add_piece(f, &c);
}

static rcv_status add_contour(flattener *f, const rcv_segment *segments, size_t count,
                              const rcv_transform *transform) {
  for (size_t i = 0; i < count; i++) {
    const cubic c = elevate(&segments[i], transform);
    RCV_TRY(is_ready(f, &c) ? add_arc(f, &c) : add_clipped(f, c));
  }
  RCV_TRY(add_vertex(f, clamp_to_guard(f, rcv_transform_point(transform, segments[0].p[0]))));
  return add_vertex(f, (rcv_point){0, RCV_GAP});
}

static rcv_box box_around(uint32_t width, uint32_t height, double margin) {
  const double low = (RCV_GUARD - margin) * RCV_PIXEL, high = (RCV_GUARD + margin) * RCV_PIXEL;
  return (rcv_box){{low, low},
                   {high + (double)width * RCV_PIXEL, high + (double)height * RCV_PIXEL}};
}

rcv_status rcv_flatten(const rcv_raster_kernels *kernels, const rcv_outline *outline,
                       const rcv_transform *transform, uint32_t width, uint32_t height,
                       rcv_polyline *line, rcv_error *error) {
  const rcv_transform to_fixed = {
      transform->xx * RCV_PIXEL, transform->xy * RCV_PIXEL, transform->yx * RCV_PIXEL,
      transform->yy * RCV_PIXEL,
      rcv_scale(rcv_add(transform->shift, (rcv_point){RCV_GUARD, RCV_GUARD}), RCV_PIXEL)};
  flattener f; /* not zeroed: the arcs are many */
  f.kernels = kernels;
  f.line = line;
  f.bitmap = box_around(width, height, 0);
  f.guard = box_around(width, height, RCV_GUARD - 1);
  f.arc_count = line->count = 0;
  f.error = error;
  RCV_TRY(add_vertex(&f, (rcv_point){0, RCV_GAP}));
  for (size_t i = 0; i < outline->contours.count; i++) {
    const rcv_contour contour = outline->contours.items[i];
    RCV_TRY(add_contour(&f, outline->segments.items + contour.first, contour.count, &to_fixed));
  }
  RCV_TRY(flush(&f));
  rcv_polyline_finish(line);
  return RCV_OK;
}
