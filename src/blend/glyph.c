#include "blend/blend.h"

static const char *const degree_names[] = {"", "a line", "a quadratic", "a cubic"};

/* Without the lines of no length at its end. Whether a contour has such a closing line depends on
 * the font's format, so they pair with another master's lines or else count for nothing. */
static size_t min_count(const rcv_segment *segments, size_t count) {
  while (count > 1 && segments[count - 1].degree == 1 &&
         rcv_same_point(segments[count - 1].p[0], segments[count - 1].p[1]))
    count--;
  return count;
}

static rcv_status compare_contours(const rcv_blend_master *a, const rcv_blend_master *b,
                                   size_t contour, rcv_error *error) {
  size_t count, other_count;
  const rcv_segment *segments = rcv_outline_get_contour(&a->outline, contour, &count);
  const rcv_segment *others = rcv_outline_get_contour(&b->outline, contour, &other_count);
  const size_t min = min_count(segments, count), other_min = min_count(others, other_count);
  if (min > other_count || other_min > count)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "contour %zu has %zu segments in %s but %zu in %s", contour + 1, min,
                    a->given.name, other_min, b->given.name);
  for (size_t i = 0; i < count && i < other_count; i++)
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
  for (size_t i = 0; i < blend->count; i++) {
    rcv_blend_master *master = &blend->masters[i];
    blend->values[i] = (rcv_point3){0, 0, 0};
    const rcv_status status = rcv_font_load_glyph(master->given.font, master->glyph,
                                                  &master->outline, &blend->values[i].x, error);
    if (status != RCV_OK) rcv_error_add_context(error, "%s", master->given.name);
    RCV_TRY(status);
  }
  return RCV_OK;
}

static rcv_status compare_masters(const rcv_blend *blend, rcv_error *error) {
  for (const rcv_blend_master *b = blend->masters; b < blend->masters + blend->count; b++)
    for (const rcv_blend_master *a = blend->masters; a < b; a++) {
      const rcv_status status = compare(a, b, error);
      if (status != RCV_OK)
        rcv_error_add_context(error, "glyph '%s' cannot be blended",
                              rcv_font_get_glyph_name(a->given.font, a->glyph));
      RCV_TRY(status);
    }
  return RCV_OK;
}

static const rcv_segment *segment_of(const rcv_blend_master *master, size_t contour, size_t index) {
  size_t count;
  const rcv_segment *segments = rcv_outline_get_contour(&master->outline, contour, &count);
  return index < count ? &segments[index] : NULL;
}

static rcv_status blend_contour(rcv_blend *blend, rcv_blend_position position, size_t contour,
                                rcv_outline *outline, rcv_error *error) {
  const rcv_segment *pattern;
  for (size_t index = 0; (pattern = segment_of(blend->masters, contour, index)); index++) {
    rcv_segment blended = *pattern;
    for (uint32_t k = 0; k <= blended.degree; k++) {
      for (size_t i = 0; i < blend->count; i++) {
        const rcv_segment *segment = segment_of(&blend->masters[i], contour, index);
        if (!segment) return RCV_OK;
        blend->values[i] = rcv_in_space(segment->p[k]);
      }
      rcv_point3 point;
      RCV_TRY(rcv_blend_values(blend, position, &point, error));
      blended.p[k] = rcv_in_plane(point);
    }
    if (index == 0) rcv_outline_move_to(outline, blended.p[0]);
    rcv_outline_add_segment(outline, &blended);
  }
  return RCV_OK;
}

rcv_status rcv_blend_glyphs(rcv_blend *blend, rcv_blend_position position, rcv_outline *outline,
                            double *advance, rcv_error *error) {
  rcv_outline_clear(outline);
  rcv_point3 blended;
  RCV_TRY(load_masters(blend, error));
  RCV_TRY(compare_masters(blend, error));
  RCV_TRY(rcv_blend_values(blend, position, &blended, error));
  if (advance) *advance = blended.x;
  for (size_t c = 0; c < blend->masters[0].outline.contours.count; c++)
    RCV_TRY(blend_contour(blend, position, c, outline, error));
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
