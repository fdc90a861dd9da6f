#include "preview/blend.h"

static const char *const degree_names[] = {"", "a line", "a quadratic", "a cubic"};

/* As a font editor counts them, without a closing line of no length. */
static size_t counted_segments(const rcv_outline *outline, size_t contour) {
  size_t count;
  const rcv_segment *segments = rcv_outline_get_contour(outline, contour, &count);
  const rcv_segment *last = &segments[count - 1];
  return count - (last->degree == 1 && rcv_same_point(last->p[0], last->p[1]));
}

static rcv_status compare_contours(const rcv_blend_master *a, const rcv_blend_master *b,
                                   size_t contour, rcv_error *error) {
  size_t count, other_count;
  const rcv_segment *segments = rcv_outline_get_contour(&a->outline, contour, &count);
  const rcv_segment *others = rcv_outline_get_contour(&b->outline, contour, &other_count);
  if (count != other_count) {
    const size_t seen = counted_segments(&a->outline, contour),
                 other_seen = counted_segments(&b->outline, contour);
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "contour %zu has %zu segments in %s but %zu in %s", contour + 1,
                    seen != other_seen ? seen : count, a->given.name,
                    seen != other_seen ? other_seen : other_count, b->given.name);
  }
  for (size_t i = 0; i < count; i++)
    if (segments[i].degree != others[i].degree)
      return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                      "contour %zu, segment %zu is %s in %s but %s in %s", contour + 1, i + 1,
                      degree_names[segments[i].degree], a->given.name,
                      degree_names[others[i].degree], b->given.name);
  return RCV_OK;
}

static rcv_status compare(const rcv_blend_master *a, const rcv_blend_master *b, rcv_error *error) {
  const size_t count = a->outline.contours.count;
  if (count != b->outline.contours.count)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED, "it has %zu contour%s in %s but %zu in %s", count,
                    count == 1 ? "" : "s", a->given.name, b->outline.contours.count, b->given.name);
  for (size_t i = 0; i < count; i++) RCV_TRY(compare_contours(a, b, i, error));
  return RCV_OK;
}

/* Leaves the advances in the blend's values. */
static rcv_status load_masters(rcv_blend *blend, rcv_error *error) {
  const rcv_blend_master *first = &blend->masters[0];
  for (size_t i = 0; i < blend->count; i++) {
    rcv_blend_master *master = &blend->masters[i];
    blend->values[i] = (rcv_point3){0, 0, 0};
    rcv_status status = rcv_font_load_glyph(master->given.font, master->glyph, &master->outline,
                                            &blend->values[i].x, error);
    if (status != RCV_OK)
      rcv_error_add_context(error, "%s", master->given.name);
    else if ((status = compare(first, master, error)) != RCV_OK)
      rcv_error_add_context(error, "glyph '%s' cannot be blended",
                            rcv_font_get_glyph_name(first->given.font, first->glyph));
    RCV_TRY(status);
  }
  return RCV_OK;
}

static rcv_status blend_segment(rcv_blend *blend, rcv_blend_position position, size_t index,
                                rcv_segment *segment, rcv_error *error) {
  *segment = blend->masters[0].outline.segments.items[index];
  for (uint32_t k = 0; k <= segment->degree; k++) {
    for (size_t i = 0; i < blend->count; i++)
      blend->values[i] = rcv_in_space(blend->masters[i].outline.segments.items[index].p[k]);
    rcv_point3 point;
    RCV_TRY(rcv_blend_values(blend, position, &point, error));
    segment->p[k] = rcv_in_plane(point);
  }
  return RCV_OK;
}

rcv_status rcv_blend_glyphs(rcv_blend *blend, rcv_blend_position position, rcv_outline *outline,
                            double *advance, rcv_error *error) {
  rcv_outline_clear(outline);
  rcv_point3 blended;
  RCV_TRY(load_masters(blend, error));
  RCV_TRY(rcv_blend_values(blend, position, &blended, error));
  if (advance) *advance = blended.x;
  const rcv_outline *pattern = &blend->masters[0].outline;
  for (size_t c = 0; c < pattern->contours.count; c++) {
    const rcv_contour contour = pattern->contours.items[c];
    for (size_t i = 0; i < contour.count; i++) {
      rcv_segment segment;
      RCV_TRY(blend_segment(blend, position, contour.first + i, &segment, error));
      if (i == 0) rcv_outline_move_to(outline, segment.p[0]);
      rcv_outline_add_segment(outline, &segment);
    }
  }
  return rcv_outline_finish(outline, error);
}

rcv_status rcv_blend_load_glyph(rcv_blend *blend, const char *glyph, rcv_blend_position position,
                                rcv_outline *outline, double *advance, rcv_error *error) {
  RCV_TRY(rcv_blend_check_position(blend, position, error));
  for (rcv_blend_master *master = blend->masters; master < blend->masters + blend->count;
       master++) {
    const rcv_status status = rcv_font_find_glyph(master->given.font, glyph, &master->glyph, error);
    if (status != RCV_OK) rcv_error_add_context(error, "%s", master->given.name);
    RCV_TRY(status);
  }
  return rcv_blend_glyphs(blend, position, outline, advance, error);
}
