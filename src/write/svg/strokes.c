#include "write/svg/strokes.h"

/* The minimum length of a stroke, in ems. Outline fonts contain shorter stray contours, which
 * are not meant to be seen. This and the next two thresholds are judgements, with no derivation. */
static const double min_stroke_length = 0.05;

/* In font units: the mean width up to which a contour encloses nothing. */
static const double max_stroke_width = 0.01;

/* A font counts as single-line if over this share of its glyphs have a stroke. About half of the
 * letters A to Z have a straight stroke. */
static const double min_share_of_glyphs = 0.1;

/* Measures of a contour's control polygon. It encloses no area if the contour encloses none. */
typedef struct polygon_measures {
  double perimeter, area;
  rcv_point moment; /* tells a figure of eight, whose signed areas cancel, from a stroke */
} polygon_measures;

static polygon_measures measure_polygon(const rcv_segment *segments, size_t count) {
  polygon_measures sums = {0};
  for (const rcv_segment *segment = segments; segment < segments + count; segment++)
    for (uint32_t i = 0; i < segment->degree; i++) {
      const rcv_point a = rcv_sub(segment->p[i], segments->p[0]);
      const rcv_point b = rcv_sub(segment->p[i + 1], segments->p[0]);
      const double area = rcv_cross(a, b) / 2;
      sums.perimeter += rcv_distance(a, b);
      sums.area += area;
      sums.moment = rcv_add(sums.moment, rcv_scale(rcv_add(a, b), area / 3));
    }
  return sums;
}

static void count_glyph(const rcv_outline *outline, uint32_t glyph, double em,
                        rcv_stroke_census *census) {
  bool has_stroke = false, encloses = false;
  for (size_t c = 0; c < outline->contours.count; c++) {
    const rcv_contour contour = outline->contours.items[c];
    const polygon_measures own =
        measure_polygon(outline->segments.items + contour.first, contour.count);
    const double length = own.perimeter / 2, max_area = max_stroke_width * length;
    if (fabs(own.area) > max_area || rcv_length(own.moment) > max_area * length)
      encloses = true;
    else
      has_stroke |= length >= min_stroke_length * em;
  }
  census->has_enclosing_contours |= encloses;
  census->has_glyph_of_strokes |= has_stroke && !encloses;
  if (has_stroke && census->glyph_count++ == 0) census->first_glyph = glyph;
}

rcv_status rcv_count_strokes(rcv_font *font, rcv_stroke_census *census, rcv_error *error) {
  const rcv_font_info *info = rcv_font_get_info(font);
  *census = (rcv_stroke_census){0};
  rcv_outline outline = {0};
  rcv_status status = RCV_OK;
  uint32_t drawn_count = 0;
  for (uint32_t glyph = 0; glyph < info->glyph_count && status == RCV_OK; glyph++) {
    status = rcv_font_load_glyph(font, glyph, &outline, NULL, error);
    drawn_count += outline.contours.count > 0;
    count_glyph(&outline, glyph, info->units_per_em, census);
  }
  rcv_outline_free(&outline);
  census->is_single_line = census->glyph_count > min_share_of_glyphs * drawn_count;
  return status;
}
