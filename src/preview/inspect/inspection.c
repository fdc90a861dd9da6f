#include "preview/inspect/inspection.h"

#define PRECISION_SHARE 0.002 /* of the refit's bound, to which the error is measured */
#define FINEST_PRECISION 1e-4 /* font units */

rcv_box rcv_box_with_control_points(rcv_box box, const rcv_outline *outline) {
  for (size_t i = 0; i < outline->segments.count; i++)
    box = rcv_box_union(box, rcv_segment_control_box(&outline->segments.items[i]));
  return box;
}

rcv_status rcv_measure_refit(const rcv_outline *source, const rcv_outline *fitted, double bound,
                             rcv_gap *gap, rcv_error *error) {
  const double precision = rcv_max(PRECISION_SHARE * bound, FINEST_PRECISION);
  RCV_TRY(rcv_outline_distance(source, fitted, precision, gap, error));
  /* The gap is infinite where a speck has been rounded away altogether. */
  if (!isfinite(gap->distance)) gap->distance = bound;
  return RCV_OK;
}

/* TrueType stores every point but the implied joins. */
rcv_status rcv_list_stored_points(const rcv_outline *outline, rcv_stored_points *stored,
                                  rcv_error *error) {
  stored->items = calloc(2 * outline->segments.count + 1, sizeof *stored->items);
  if (!stored->items) return RCV_FAIL_MEMORY(error);
  for (size_t c = 0; c < outline->contours.count; c++) {
    size_t count;
    const rcv_segment *segments = rcv_outline_get_contour(outline, c, &count);
    for (size_t before = count - 1, i = 0; i < count; before = i++) {
      if (!rcv_join_is_implied(&segments[before], &segments[i]))
        stored->items[stored->count++] = segments[i].p[0];
      if (segments[i].degree == 2) stored->items[stored->count++] = segments[i].p[1];
    }
  }
  return RCV_OK;
}

rcv_status rcv_inspection_make(rcv_font *font, uint32_t glyph, const rcv_inspect_options *options,
                               rcv_inspection *inspection, rcv_error *error) {
  if ((unsigned)options->fit > RCV_FIT_EXACT)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no fit %d", (int)options->fit);
  if ((unsigned)options->outlines > RCV_CURVES_QUADRATIC)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the outlines must be cubic or quadratic");
  if (!isfinite(options->tolerance) || options->tolerance < 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the tolerance must be a positive number, or 0 for the default");
  if (options->show_hints && options->outlines == RCV_CURVES_QUADRATIC)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "only cubic outlines get zones and stems");
  if (options->variable && (options->show_hints || options->show_coordinates))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "hints and coordinates are shown at one position, not in all masters");
  if (options->variable) RCV_TRY(rcv_check_can_stay_variable(font, error));
  RCV_TRY(rcv_font_load_glyph(font, glyph, &inspection->source, NULL, error));
  RCV_TRY(rcv_font_glyph_points(font, glyph, &inspection->stored.items, &inspection->stored.count,
                                error));
  inspection->tolerance =
      rcv_tolerance_in_units(options->tolerance, rcv_font_get_info(font)->units_per_em);
  const rcv_shape_settings settings = {
      .scale = 1,
      .refit = {.fit = options->fit,
                .tolerance = inspection->tolerance,
                .is_quadratic = options->outlines == RCV_CURVES_QUADRATIC},
      .remove_overlaps = options->remove_overlaps,
      .keeps_hints = options->show_hints,
      .stays_variable = options->variable};
  RCV_TRY(rcv_shape_maker_create(font, &settings, &inspection->maker, error));
  RCV_TRY(rcv_make_shape(inspection->maker, glyph, &inspection->shape, error));
  if (settings.refit.is_quadratic)
    RCV_TRY(rcv_list_stored_points(&inspection->shape->fitted, &inspection->fitted_stored, error));
  const rcv_shape *shape = inspection->shape;
  if (options->show_hints)
    RCV_TRY(rcv_list_glyph_hints(font, shape, inspection->hints, &inspection->hint_count, error));
  return rcv_blame_glyph(
      font, glyph,
      rcv_measure_refit(&shape->source, &shape->fitted, shape->bound, &inspection->gap, error),
      error);
}

void rcv_inspection_free(rcv_inspection *inspection) {
  rcv_outline_free(&inspection->source);
  free(inspection->stored.items);
  free(inspection->fitted_stored.items);
  rcv_shape_maker_destroy(inspection->maker);
}
