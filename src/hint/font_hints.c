/* Measures sample letters for the font's zones and standard stem widths. */
#include "hint/samples.h"
#include "hint/widths.h"
#include "hint/zones.h"

/* Only the first samples decide the stem widths: small letters and capitals of two scripts. */
enum { MAX_STEM_SAMPLES = 4 };

typedef struct gauge {
  rcv_font *font;
  rcv_font_hints *hints;
  rcv_hint_samples samples;
  size_t stem_samples;
  rcv_outline outline;
  rcv_stem_set stems;
  rcv_width_tally tallies[RCV_STEM_AXES];
  rcv_zones zones;
} gauge;

/* A damaged glyph is left empty: it is reported by name when its turn comes to be converted. */
static rcv_status load_scaled(gauge *g, uint32_t glyph, rcv_error *error) {
  const rcv_status status = rcv_font_load_glyph(g->font, glyph, &g->outline, NULL, NULL);
  if (status == RCV_ERROR_MEMORY) return RCV_FAIL_MEMORY(error);
  if (status != RCV_OK) rcv_outline_clear(&g->outline);
  const double scale = g->hints->units_per_em / rcv_font_get_info(g->font)->units_per_em;
  if (scale != 1) rcv_outline_transform(&g->outline, &(rcv_transform){.xx = scale, .yy = scale});
  return RCV_OK;
}

static rcv_status tally_stems(gauge *g, rcv_error *error) {
  const bool is_clockwise = rcv_sample_is_clockwise(&g->outline);
  for (size_t i = 0; is_clockwise && i < g->outline.contours.count; i++)
    rcv_outline_reverse_contour(&g->outline, i);
  for (rcv_stem_axis axis = 0; axis < RCV_STEM_AXES; axis++) {
    if (!rcv_find_sample_stems(&g->outline, axis, g->hints, &g->stems))
      return RCV_FAIL_MEMORY(error);
    rcv_width_tally_add(&g->tallies[axis], &g->stems);
  }
  return RCV_OK;
}

static rcv_status measure_sample(gauge *g, const rcv_sample *sample, rcv_error *error) {
  const bool for_stems = (sample->uses & RCV_SAMPLE_STEMS) && g->stem_samples++ < MAX_STEM_SAMPLES;
  double tops[RCV_MAX_SAMPLE_GLYPHS], bottoms[RCV_MAX_SAMPLE_GLYPHS];
  size_t count = 0;
  for (size_t i = 0; i < sample->count; i++) {
    RCV_TRY(load_scaled(g, sample->glyphs[i], error));
    if (!g->outline.contours.count) continue;
    const rcv_box bounds = rcv_outline_bounds(&g->outline);
    tops[count] = bounds.max.y;
    bottoms[count++] = bounds.min.y;
    if (for_stems) RCV_TRY(tally_stems(g, error));
  }
  if (sample->uses & RCV_SAMPLE_BOTTOMS)
    rcv_zones_add(&g->zones, bottoms, count, false, sample->is_major);
  if (sample->uses & RCV_SAMPLE_TOPS) rcv_zones_add(&g->zones, tops, count, true, sample->is_major);
  rcv_font_hints *hints = g->hints;
  const double unit = hints->units_per_em / 1000;
  rcv_width_tally_take(&g->tallies[RCV_HORIZONTAL], unit, &hints->stem_snap_h, &hints->std_hw);
  rcv_width_tally_take(&g->tallies[RCV_VERTICAL], unit, &hints->stem_snap_v, &hints->std_vw);
  return RCV_OK;
}

rcv_status rcv_font_hints_derive(rcv_font *font, rcv_script_choice choice, double units_per_em,
                                 rcv_font_hints *hints, rcv_error *error) {
  *hints = rcv_default_font_hints();
  hints->units_per_em = units_per_em;
  gauge *g = calloc(1, sizeof *g);
  if (!g) return RCV_FAIL_MEMORY(error);
  g->font = font;
  g->hints = hints;
  rcv_choose_samples(font, choice, &g->samples);
  rcv_zones_init(&g->zones, units_per_em);
  rcv_status status = RCV_OK;
  for (size_t i = 0; status == RCV_OK && i < g->samples.count; i++)
    status = measure_sample(g, &g->samples.items[i], error);
  rcv_zones_write(&g->zones, hints);
  hints->language_group = g->samples.is_ideographic;
  rcv_outline_free(&g->outline);
  free(g->stems.edges.items);
  free(g);
  return status;
}
