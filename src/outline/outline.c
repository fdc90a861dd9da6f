#include "outline/outline.h"

#include "curve/xy.h"

rcv_outline *rcv_outline_create(void) { return calloc(1, sizeof(rcv_outline)); }

void rcv_outline_free(rcv_outline *outline) {
  free(outline->segments.items);
  free(outline->contours.items);
  *outline = (rcv_outline){0};
}

void rcv_outline_destroy(rcv_outline *outline) {
  if (outline) rcv_outline_free(outline);
  free(outline);
}

void rcv_outline_clear(rcv_outline *outline) {
  outline->segments.count = outline->contours.count = outline->open_first = 0;
  outline->pen = (rcv_point){0, 0};
  outline->failure = RCV_OK;
  outline->was_given_unfinished = false;
}

void rcv_outline_keep_empty_segments(rcv_outline *outline, bool keeps) {
  outline->keeps_empty_segments = keeps;
}

void rcv_outline_swap_drawings(rcv_outline *first, rcv_outline *second) {
  const rcv_outline old_first = *first, old_second = *second;
  *first = old_second;
  *second = old_first;
  first->keeps_empty_segments = old_first.keeps_empty_segments;
  second->keeps_empty_segments = old_second.keeps_empty_segments;
}

static inline void draw(rcv_outline *outline, uint32_t degree, rcv_point a, rcv_point b,
                        rcv_point end) {
  const rcv_point start = outline->pen;
  if (rcv_same_point(start, end) && rcv_same_point(start, a) && rcv_same_point(start, b) &&
      !outline->keeps_empty_segments)
    return;
  if (!isfinite(start.x + start.y + a.x + a.y + b.x + b.y + end.x + end.y))
    outline->failure = RCV_ERROR_ARGUMENT;
  else if (!RCV_PUSH(outline->segments, (rcv_segment){{start, a, b, end}, degree}))
    outline->failure = RCV_ERROR_MEMORY;
  outline->pen = end;
}

void rcv_outline_line_to(rcv_outline *outline, rcv_point to) { draw(outline, 1, to, to, to); }

void rcv_outline_quad_to(rcv_outline *outline, rcv_point control, rcv_point to) {
  draw(outline, 2, control, to, to);
}

void rcv_outline_cubic_to(rcv_outline *outline, rcv_point first, rcv_point second, rcv_point to) {
  draw(outline, 3, first, second, to);
}

void rcv_outline_add_segment(rcv_outline *outline, const rcv_segment *segment) {
  const rcv_point end = rcv_segment_end(segment);
  draw(outline, segment->degree, segment->p[1], segment->degree == 3 ? segment->p[2] : end, end);
}

static void close_contour(rcv_outline *outline) {
  const size_t first = outline->open_first;
  if (outline->segments.count == first) return;
  rcv_outline_line_to(outline, outline->segments.items[first].p[0]);
  if (!RCV_PUSH(outline->contours, (rcv_contour){first, outline->segments.count - first}))
    outline->failure = RCV_ERROR_MEMORY;
  outline->open_first = outline->segments.count;
}

void rcv_outline_move_to(rcv_outline *outline, rcv_point to) {
  close_contour(outline);
  outline->pen = to;
}

rcv_status rcv_outline_finish(rcv_outline *outline, rcv_error *error) {
  close_contour(outline);
  const rcv_status failure = outline->failure;
  if (failure == RCV_OK) return RCV_OK;
  const bool was_given_unfinished = outline->was_given_unfinished;
  rcv_outline_clear(outline);
  if (failure == RCV_ERROR_MEMORY) return RCV_FAIL_MEMORY(error);
  if (was_given_unfinished)
    return RCV_FAIL(error, failure, "an unfinished outline was appended; finish it first");
  return RCV_FAIL(error, failure, "an outline has a coordinate that is not finite");
}

rcv_status rcv_outline_check_finished(const rcv_outline *outline, rcv_error *error) {
  if (outline->open_first == outline->segments.count && outline->failure == RCV_OK) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                  "the outline is unfinished; call rcv_outline_finish after drawing it");
}

rcv_status rcv_outline_copy(rcv_outline *copy, const rcv_outline *outline, rcv_error *error) {
  rcv_outline_clear(copy);
  if (!RCV_RESERVE(copy->segments, outline->segments.count) ||
      !RCV_RESERVE(copy->contours, outline->contours.count))
    return RCV_FAIL_MEMORY(error);
  copy->segments.count = copy->open_first = outline->segments.count;
  copy->contours.count = outline->contours.count;
  for (size_t c = 0; c < copy->contours.count; c++)
    copy->contours.items[c] = outline->contours.items[c];
  for (size_t i = 0; i < copy->segments.count; i++)
    copy->segments.items[i] = outline->segments.items[i];
  return RCV_OK;
}

size_t rcv_outline_contour_count(const rcv_outline *outline) { return outline->contours.count; }

const rcv_segment *rcv_outline_get_contour(const rcv_outline *outline, size_t index,
                                           size_t *segment_count) {
  const bool exists = index < outline->contours.count;
  *segment_count = exists ? outline->contours.items[index].count : 0;
  return exists ? outline->segments.items + outline->contours.items[index].first : NULL;
}

void rcv_outline_count_segments(const rcv_outline *outline, size_t counts[4]) {
  /* Each addition to a count in memory would wait for the one before. */
  size_t curves = 0, cubics = 0;
  for (size_t i = 0; i < outline->segments.count; i++) {
    curves += outline->segments.items[i].degree > 1;
    cubics += outline->segments.items[i].degree > 2;
  }
  counts[1] += outline->segments.count - curves;
  counts[2] += curves - cubics;
  counts[3] += cubics;
}

static bool box_holds(const rcv_box *box, rcv_point p) {
  return (p.x >= box->min.x) & (p.x <= box->max.x) & (p.y >= box->min.y) & (p.y <= box->max.y);
}

rcv_box rcv_outline_bounds(const rcv_outline *outline) {
  const rcv_segment *segments = outline->segments.items, *end = segments;
  if (outline->segments.count == 0) return (rcv_box){{0, 0}, {0, 0}};
  end += outline->segments.count;
  rcv_xy min = rcv_xy_of(segments->p), max = min, handles_min = min, handles_max = min;
  for (const rcv_segment *s = segments; s < end; s++) {
    const rcv_xy start = rcv_xy_of(s->p), first = rcv_xy_of(s->p + 1),
                 last = rcv_xy_of(s->p + s->degree - 1);
    min = rcv_xy_min(min, start);
    max = rcv_xy_max(max, start);
    handles_min = rcv_xy_min(handles_min, rcv_xy_min(first, last));
    handles_max = rcv_xy_max(handles_max, rcv_xy_max(first, last));
  }
  rcv_box box = {{min[0], min[1]}, {max[0], max[1]}};
  /* Only a curve with a handle outside the box of the ends can reach past it. */
  if (box_holds(&box, (rcv_point){handles_min[0], handles_min[1]}) &&
      box_holds(&box, (rcv_point){handles_max[0], handles_max[1]}))
    return box;
  for (const rcv_segment *s = segments; s < end; s++)
    if (!box_holds(&box, s->p[1]) || !box_holds(&box, s->p[s->degree - 1]))
      box = rcv_box_union(box, rcv_segment_bounds(s));
  return box;
}

static void transform_segment(rcv_segment *segment, const rcv_transform *transform) {
  for (uint32_t i = 0; i <= segment->degree; i++)
    segment->p[i] = rcv_transform_point(transform, segment->p[i]);
}

void rcv_outline_transform(rcv_outline *outline, const rcv_transform *transform) {
  double sum = 0;
  for (size_t i = 0; i < outline->segments.count; i++) {
    rcv_segment *segment = &outline->segments.items[i];
    transform_segment(segment, transform);
    const rcv_point points =
        rcv_add(segment->p[0], rcv_add(segment->p[1], segment->p[segment->degree - 1]));
    sum += points.x + points.y;
  }
  outline->pen = rcv_transform_point(transform, outline->pen);
  if (!isfinite(sum)) outline->failure = RCV_ERROR_ARGUMENT;
}

void rcv_outline_append(rcv_outline *outline, const rcv_outline *other,
                        const rcv_transform *transform) {
  if (rcv_outline_check_finished(other, NULL) != RCV_OK) {
    outline->failure = RCV_ERROR_ARGUMENT;
    outline->was_given_unfinished = true;
    return;
  }
  /* The count grows if the two outlines are one. */
  const size_t contour_count = other->contours.count;
  for (size_t c = 0; c < contour_count; c++) {
    const rcv_contour contour = other->contours.items[c];
    for (size_t i = 0; i < contour.count; i++) {
      rcv_segment segment = other->segments.items[contour.first + i];
      if (transform) transform_segment(&segment, transform);
      if (i == 0) rcv_outline_move_to(outline, segment.p[0]);
      rcv_outline_add_segment(outline, &segment);
    }
  }
  close_contour(outline);
}

void rcv_outline_append_shifted(rcv_outline *outline, const rcv_outline *other, rcv_point shift) {
  const size_t first = outline->segments.count, count = other->segments.count;
  if (!RCV_RESERVE(outline->segments, first + count) ||
      !RCV_RESERVE(outline->contours, outline->contours.count + other->contours.count)) {
    outline->failure = RCV_ERROR_MEMORY;
    return;
  }
  for (size_t c = 0; c < other->contours.count; c++)
    outline->contours.items[outline->contours.count++] =
        (rcv_contour){first + other->contours.items[c].first, other->contours.items[c].count};
  const rcv_xy step = rcv_xy_of(&shift);
  for (size_t i = 0; i < count; i++) {
    const rcv_segment *from = &other->segments.items[i];
    rcv_segment *to = &outline->segments.items[first + i];
    for (size_t k = 0; k < 4; k++) rcv_xy_store(to->p + k, rcv_xy_of(from->p + k) + step);
    to->degree = from->degree;
  }
  outline->segments.count = outline->open_first = first + count;
}

/* This runs on nearly every segment of a TrueType font, so it has no branch on the degree. */
typedef struct reversed_segment {
  rcv_xy p[4];
  uint32_t degree;
} reversed_segment;

static inline reversed_segment reversed(const rcv_segment *segment) {
  const rcv_point *p = segment->p;
  const size_t degree = segment->degree;
  return (reversed_segment){{rcv_xy_of(p + degree), rcv_xy_of(p + degree - 1),
                             rcv_xy_of(p + (degree == 3)), rcv_xy_of(p)},
                            segment->degree};
}

static inline void store_segment(rcv_segment *segment, reversed_segment from) {
  for (size_t k = 0; k < 4; k++) rcv_xy_store(segment->p + k, from.p[k]);
  segment->degree = from.degree;
}

void rcv_outline_reverse_contour(rcv_outline *outline, size_t index) {
  if (index >= outline->contours.count) return;
  const rcv_contour contour = outline->contours.items[index];
  rcv_segment *segments = outline->segments.items + contour.first;
  for (size_t low = 0; 2 * low < contour.count; low++) {
    const size_t high = contour.count - 1 - low;
    const reversed_segment from_low = reversed(&segments[low]),
                           from_high = reversed(&segments[high]);
    store_segment(&segments[low], from_high);
    store_segment(&segments[high], from_low);
  }
}

double rcv_outline_contour_area(const rcv_outline *outline, size_t index) {
  if (index >= outline->contours.count) return 0;
  const rcv_contour contour = outline->contours.items[index];
  const rcv_segment *first = outline->segments.items + contour.first;
  double cubics = 0;
  rcv_xy products = {0, 0}; /* the two terms of six times the area */
  for (const rcv_segment *s = first; s < first + contour.count; s++) {
    if (s->degree == 3) {
      cubics += rcv_segment_area(s);
      continue;
    }
    /* A line is taken as a quadratic whose control point is its end. */
    const rcv_xy start = rcv_xy_of(s->p), end = rcv_xy_of(s->p + s->degree);
    products +=
        2 * (start - end) * rcv_xy_swapped(rcv_xy_of(s->p + 1)) + start * rcv_xy_swapped(end);
  }
  return cubics + (products[0] - products[1]) / 6;
}
