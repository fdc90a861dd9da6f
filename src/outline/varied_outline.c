#include "outline/varied_outline.h"

#include <string.h>

void rcv_varied_outline_free(rcv_varied_outline *outline) {
  rcv_outline_free(&outline->base);
  free(outline->regions.items);
  free(outline->deltas.items);
  *outline = (rcv_varied_outline){0};
}

rcv_status rcv_varied_outline_place(const rcv_varied_outline *outline, const rcv_position *position,
                                    rcv_outline *placed, rcv_error *error) {
  const rcv_outline *base = &outline->base;
  RCV_TRY(rcv_outline_copy(placed, base, error));
  if (rcv_position_is_default(position)) return RCV_OK;
  for (size_t r = 0; r < outline->region_count; r++) {
    const double scalar =
        rcv_region_scalar(rcv_varied_outline_region(outline, r), outline->axis_count, position);
    for (size_t i = 0; scalar != 0 && i < base->segments.count; i++)
      rcv_segment_add_scaled(&placed->segments.items[i], rcv_varied_outline_delta(outline, i, r),
                             scalar);
  }
  return RCV_OK;
}

static bool is_point(const rcv_segment *segment) {
  for (uint32_t k = 1; k <= segment->degree; k++)
    if (!rcv_same_point(segment->p[k], segment->p[0])) return false;
  return true;
}

bool rcv_varied_segment_is_empty(const rcv_varied_outline *outline, size_t segment) {
  if (!is_point(&outline->base.segments.items[segment])) return false;
  for (size_t r = 0; r < outline->region_count; r++)
    if (!is_point(rcv_varied_outline_delta(outline, segment, r))) return false;
  return true;
}

void rcv_varied_outline_reverse_contour(rcv_varied_outline *outline, size_t contour) {
  rcv_outline_reverse_contour(&outline->base, contour);
  const rcv_contour range = outline->base.contours.items[contour];
  for (size_t i = 0; 2 * i < range.count; i++)
    for (size_t r = 0; r < outline->region_count; r++) {
      rcv_segment *low = rcv_varied_outline_delta(outline, range.first + i, r);
      rcv_segment *high = rcv_varied_outline_delta(outline, range.first + range.count - 1 - i, r);
      const rcv_segment from_low = rcv_segment_reversed(low);
      *low = rcv_segment_reversed(high);
      *high = from_low;
    }
}

void rcv_varied_outline_start(rcv_varied_outline *outline, size_t axis_count) {
  rcv_outline_clear(&outline->base);
  outline->base.keeps_empty_segments = true;
  outline->axis_count = axis_count;
  outline->region_count = outline->regions.count = outline->deltas.count = 0;
}

rcv_status rcv_varied_outline_add_region(rcv_varied_outline *outline, const rcv_region_axis *axes,
                                         size_t *region, rcv_error *error) {
  const size_t axis_count = outline->axis_count;
  if (!RCV_RESERVE(outline->regions, outline->regions.count + axis_count + 1))
    return RCV_FAIL_MEMORY(error);
  rcv_region_axis *added = outline->regions.items + outline->regions.count;
  for (size_t axis = 0; axis < axis_count; axis++)
    added[axis] = rcv_region_axis_applies(axes[axis]) ? axes[axis] : (rcv_region_axis){0};
  for (*region = 0; *region < outline->region_count; ++*region)
    if (memcmp(rcv_varied_outline_region(outline, *region), added, axis_count * sizeof *added) == 0)
      return RCV_OK;
  if (outline->region_count == RCV_MAX_GLYPH_REGIONS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "it varies in more than the limit of %d regions",
                    RCV_MAX_GLYPH_REGIONS);
  outline->region_count++;
  outline->regions.count += axis_count;
  return RCV_OK;
}

static rcv_status fail_unlike_masters(rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "its masters do not have the same segments");
}

rcv_status rcv_varied_outline_set_deltas(rcv_varied_outline *outline, size_t region,
                                         const rcv_outline *moved, rcv_error *error) {
  const size_t count = outline->base.segments.count, delta_count = count * outline->region_count;
  if (delta_count > RCV_MAX_SEGMENT_DELTAS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "its segments times its regions exceed the limit of %d",
                    RCV_MAX_SEGMENT_DELTAS);
  if (!RCV_RESERVE(outline->deltas, delta_count)) return RCV_FAIL_MEMORY(error);
  outline->deltas.count = delta_count;
  if (moved->segments.count != count) return fail_unlike_masters(error);
  for (size_t i = 0; i < count; i++) {
    const rcv_segment *base = &outline->base.segments.items[i];
    rcv_segment *delta = rcv_varied_outline_delta(outline, i, region);
    *delta = moved->segments.items[i];
    if (delta->degree != base->degree) return fail_unlike_masters(error);
    rcv_segment_add_scaled(delta, base, -1);
  }
  return RCV_OK;
}

void rcv_varied_outline_drop_empty_closing_lines(rcv_varied_outline *outline) {
  rcv_outline *base = &outline->base;
  size_t kept = 0;
  for (size_t c = 0; c < base->contours.count; c++) {
    rcv_contour *contour = &base->contours.items[c];
    const size_t last = contour->first + contour->count - 1;
    if (contour->count > 1 && base->segments.items[last].degree == 1 &&
        rcv_varied_segment_is_empty(outline, last))
      contour->count--;
    memmove(base->segments.items + kept, base->segments.items + contour->first,
            contour->count * sizeof(rcv_segment));
    if (outline->region_count > 0)
      memmove(rcv_varied_outline_delta(outline, kept, 0),
              rcv_varied_outline_delta(outline, contour->first, 0),
              contour->count * outline->region_count * sizeof(rcv_segment));
    contour->first = kept;
    kept += contour->count;
  }
  base->segments.count = base->open_first = kept;
  outline->deltas.count = kept * outline->region_count;
}

bool rcv_varied_outline_start_like(rcv_varied_outline *outline, const rcv_varied_outline *other) {
  rcv_varied_outline_start(outline, other->axis_count);
  if (!RCV_RESERVE(outline->regions, other->regions.count)) return false;
  for (size_t i = 0; i < other->regions.count; i++)
    outline->regions.items[i] = other->regions.items[i];
  outline->regions.count = other->regions.count;
  outline->region_count = other->region_count;
  return true;
}

bool rcv_varied_outline_add_segment(rcv_varied_outline *outline, const rcv_segment *base,
                                    const rcv_segment *deltas) {
  if (!RCV_RESERVE(outline->deltas, outline->deltas.count + outline->region_count) ||
      !RCV_PUSH(outline->base.segments, *base))
    return false;
  for (size_t r = 0; r < outline->region_count; r++)
    outline->deltas.items[outline->deltas.count++] = deltas[r];
  return true;
}

bool rcv_varied_outline_end_contour(rcv_varied_outline *outline) {
  rcv_outline *base = &outline->base;
  const rcv_contour contour = {base->open_first, base->segments.count - base->open_first};
  base->open_first = base->segments.count;
  return contour.count == 0 || RCV_PUSH(base->contours, contour);
}

static bool moves_a_point(const rcv_varied_outline *outline, size_t region) {
  for (size_t i = 0; i < outline->base.segments.count; i++) {
    const rcv_segment *delta = rcv_varied_outline_delta(outline, i, region);
    if (!is_point(delta) || !rcv_same_point(delta->p[0], (rcv_point){0, 0})) return true;
  }
  return false;
}

void rcv_varied_outline_drop_idle_regions(rcv_varied_outline *outline) {
  uint16_t kept[RCV_MAX_GLYPH_REGIONS];
  size_t kept_count = 0;
  for (size_t r = 0; r < outline->region_count; r++)
    if (moves_a_point(outline, r)) kept[kept_count++] = (uint16_t)r;
  if (kept_count == outline->region_count) return;
  outline->deltas.count = outline->regions.count = 0;
  for (size_t i = 0; i < outline->base.segments.count; i++)
    for (size_t k = 0; k < kept_count; k++)
      outline->deltas.items[outline->deltas.count++] =
          *rcv_varied_outline_delta(outline, i, kept[k]);
  for (size_t k = 0; k < kept_count; k++)
    for (size_t axis = 0; axis < outline->axis_count; axis++)
      outline->regions.items[outline->regions.count++] =
          rcv_varied_outline_region(outline, kept[k])[axis];
  outline->region_count = kept_count;
}
