#include "convert/shape.h"

#include <string.h>

#include "convert/composite_joiner.h"
#include "load/glyph_reader.h"
#include "load/glyphs/varied_reader.h"

struct rcv_shape_maker {
  const rcv_font *font;
  rcv_shape_settings settings;
  rcv_glyph_reader *reader;
  rcv_overlap_remover *remover;
  rcv_refitter *refitter;
  rcv_hinted_outline hinted; /* the outline before its contours are turned or united */
  rcv_hint_transfer transfer;
  rcv_varied_shape_maker *varied_maker; /* NULL unless glyphs stay variable */

  rcv_outline every_point; /* for the exact fit: the glyph with its segments of no length */
  rcv_varied_reader varied_reader;
  rcv_varied_outline varied; /* that glyph with its variations, or a composite's offsets */

  bool is_drawing; /* so what the reader holds is not about this shape */
  rcv_shape shape;
  rcv_composite_joiner joiner;
};

static rcv_fit_component_function fit_component;

static rcv_status start_stages(rcv_shape_maker *maker, rcv_font *font, rcv_error *error) {
  RCV_TRY(rcv_glyph_reader_create(font, &maker->reader, error));
  maker->joiner.reader = maker->reader;
  maker->joiner.fit_component = fit_component;
  maker->joiner.context = maker;
  maker->settings.refit.keeps_fractions = rcv_font_get_info(font)->kind != RCV_FONT_TRUETYPE &&
                                          maker->settings.scale == 1 && !rcv_font_is_varied(font);
  rcv_varied_reader_start(&maker->varied_reader, font);
  if (maker->settings.stays_variable)
    return rcv_varied_shape_maker_create(font, &maker->settings.refit, &maker->varied_maker, error);
  maker->refitter = rcv_refitter_create();
  maker->remover = rcv_overlap_remover_create();
  if (!maker->refitter || !maker->remover) return RCV_FAIL_MEMORY(error);
  return rcv_refitter_configure(maker->refitter, &maker->settings.refit, error);
}

rcv_status rcv_shape_maker_create(rcv_font *font, const rcv_shape_settings *settings,
                                  rcv_shape_maker **maker, rcv_error *error) {
  *maker = calloc(1, sizeof **maker);
  if (!*maker) return RCV_FAIL_MEMORY(error);
  (*maker)->font = font;
  (*maker)->settings = *settings;
  const rcv_status status = start_stages(*maker, font, error);
  if (status == RCV_OK) return RCV_OK;
  rcv_shape_maker_destroy(*maker);
  *maker = NULL;
  return status;
}

void rcv_shape_maker_destroy(rcv_shape_maker *maker) {
  if (!maker) return;
  rcv_glyph_reader_destroy(maker->reader);
  rcv_overlap_remover_destroy(maker->remover);
  rcv_refitter_destroy(maker->refitter);
  rcv_outline_free(&maker->hinted.outline);
  rcv_hint_transfer_free(&maker->transfer);
  rcv_varied_shape_maker_destroy(maker->varied_maker);
  rcv_outline_free(&maker->every_point);
  rcv_varied_reader_free(&maker->varied_reader);
  rcv_varied_outline_free(&maker->varied);
  rcv_outline_free(&maker->shape.source);
  rcv_outline_free(&maker->shape.fitted);
  rcv_composite_joiner_free(&maker->joiner);
  free(maker);
}

static rcv_status remember_hints(rcv_shape_maker *maker, rcv_shape *shape, rcv_error *error) {
  const rcv_postscript_reader *loaded =
      maker->is_drawing ? NULL : rcv_glyph_reader_postscript(maker->reader);
  shape->hints = NULL;
  shape->had_hints =
      maker->settings.keeps_hints && loaded && loaded->hints && shape->source.contours.count > 0;
  if (!shape->had_hints) return RCV_OK;
  const rcv_transform *own = loaded->matrix;
  const double scale = maker->settings.scale;
  rcv_hinted_outline *hinted = &maker->hinted;
  hinted->hints = loaded->hints;
  hinted->stem_matrix = (rcv_transform){own->xx * scale, own->xy * scale, own->yx * scale,
                                        own->yy * scale, rcv_scale(own->shift, scale)};
  rcv_outline_clear(&hinted->outline);
  rcv_outline_append(&hinted->outline, &shape->source, NULL);
  return rcv_outline_finish(&hinted->outline, error);
}

/* A charstring does not say whether its closing line is meant, so all its masters are asked. */
static rcv_status load_every_point(rcv_shape_maker *maker, uint32_t glyph, rcv_error *error) {
  const rcv_truetype_glyph *truetype = rcv_glyph_reader_truetype(maker->reader);
  if (truetype)
    return rcv_contour_points_draw_every_point(&truetype->contours, &maker->every_point, error);
  RCV_TRY(rcv_varied_reader_load(&maker->varied_reader, glyph, &maker->varied, error));
  return rcv_varied_outline_place(&maker->varied, rcv_font_position(maker->font),
                                  &maker->every_point, error);
}

/* Loading drops segments of no length, which may have one in the font's other instances. */
static rcv_status restore_points(rcv_shape_maker *maker, uint32_t glyph, rcv_shape *shape,
                                 rcv_error *error) {
  RCV_TRY(load_every_point(maker, glyph, error));
  if (maker->varied_reader.nonlinearity ||
      maker->every_point.segments.count <= shape->source.segments.count)
    return RCV_OK;
  const rcv_outline replaced = shape->source;
  shape->source = maker->every_point;
  maker->every_point = replaced;
  const double scale = maker->settings.scale;
  if (scale != 1) rcv_outline_transform(&shape->source, &(rcv_transform){.xx = scale, .yy = scale});
  return rcv_orient_contours(maker->remover, &shape->source, error);
}

static rcv_status reshape(rcv_shape_maker *maker, uint32_t glyph, rcv_shape *shape,
                          rcv_error *error) {
  const double scale = maker->settings.scale;
  if (scale != 1) rcv_outline_transform(&shape->source, &(rcv_transform){.xx = scale, .yy = scale});
  shape->advance *= scale;
  shape->overlap = RCV_OVERLAP_NONE;
  RCV_TRY(remember_hints(maker, shape, error));
  RCV_TRY(maker->settings.remove_overlaps
              ? rcv_remove_overlaps(maker->remover, &shape->source, &shape->overlap, error)
              : rcv_orient_contours(maker->remover, &shape->source, error));
  if (maker->settings.refit.fit == RCV_FIT_EXACT && !maker->is_drawing &&
      shape->overlap != RCV_OVERLAP_REMOVED)
    RCV_TRY(restore_points(maker, glyph, shape, error));
  rcv_refitter_set_slack(maker->refitter,
                         maker->is_drawing ? 0 : rcv_glyph_reader_slack(maker->reader) * scale);
  RCV_TRY(rcv_refit_outline(maker->refitter, &shape->source, &shape->fitted, &shape->bound, error));
  for (size_t c = 0; maker->settings.refit.is_quadratic && c < shape->fitted.contours.count; c++)
    rcv_outline_reverse_contour(&shape->fitted, c);
  if (!shape->had_hints || shape->overlap == RCV_OVERLAP_REMOVED) return RCV_OK;
  return rcv_transfer_hints(&maker->transfer, &maker->hinted, &shape->fitted, &shape->hints, error);
}

static rcv_status keep_variable(rcv_shape_maker *maker, uint32_t glyph, rcv_shape *shape,
                                rcv_error *error) {
  RCV_TRY(rcv_make_varied_shape(maker->varied_maker, glyph, &shape->varied, error));
  if (shape->varied->nonlinearity && !maker->settings.is_copied)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "%s, so it has no masters; choose a position with --variations",
                    shape->varied->nonlinearity);
  shape->bound = shape->varied->bounds.checked;
  RCV_TRY(rcv_outline_copy(&shape->source, &shape->varied->source.base, error));
  return rcv_outline_copy(&shape->fitted, &shape->varied->fitted.base, error);
}

static rcv_status keep_components(rcv_shape_maker *maker, rcv_shape *shape, rcv_error *error) {
  const double scale = maker->settings.scale;
  if (scale != 1) rcv_outline_transform(&shape->source, &(rcv_transform){.xx = scale, .yy = scale});
  rcv_outline_clear(&shape->fitted);
  shape->advance *= scale;
  shape->bound = 0;
  shape->overlap = RCV_OVERLAP_NONE;
  shape->had_hints = false;
  shape->hints = NULL;
  shape->varied = NULL;
  if (!maker->varied_maker) return RCV_OK;
  shape->offsets = &maker->varied;
  return rcv_varied_reader_load_offsets(&maker->varied_reader, shape->glyph, &maker->varied, error);
}

/* A glyph that composites enlarge is fitted more tightly. */
static rcv_status follow_plan(rcv_shape_maker *maker, rcv_shape *shape, rcv_error *error) {
  const rcv_component_plan *plan = maker->settings.components;
  shape->components = rcv_planned_components(plan, shape->glyph);
  shape->component_count = plan->glyphs[shape->glyph].component_count;
  shape->offsets = NULL;
  rcv_refit_settings refit = maker->settings.refit;
  refit.tolerance = plan->glyphs[shape->glyph].tolerance;
  if (!maker->varied_maker) return rcv_refitter_configure(maker->refitter, &refit, error);
  rcv_varied_shape_maker_set_tolerance(maker->varied_maker, refit.tolerance);
  return RCV_OK;
}

static rcv_status load(rcv_shape_maker *maker, uint32_t glyph, rcv_shape *shape, rcv_error *error) {
  const rcv_glyph_origin *origins = maker->settings.origins;
  shape->glyph = origins ? origins[glyph].glyph : glyph;
  maker->is_drawing = origins && origins[glyph].outline;
  if (!maker->is_drawing)
    return rcv_glyph_reader_load(maker->reader, shape->glyph, &shape->source, &shape->advance,
                                 error);
  shape->advance = origins[glyph].advance;
  rcv_outline_clear(&shape->source);
  rcv_outline_append(&shape->source, origins[glyph].outline, NULL);
  return rcv_outline_finish(&shape->source, error);
}

static rcv_status make_whole(rcv_shape_maker *maker, uint32_t glyph, rcv_error *error) {
  rcv_shape *made = &maker->shape;
  RCV_TRY(load(maker, glyph, made, error));
  memset(made->loaded_counts, 0, sizeof made->loaded_counts);
  if (maker->settings.components) RCV_TRY(follow_plan(maker, made, error));
  if (made->components)
    return rcv_blame_glyph(maker->font, made->glyph, keep_components(maker, made, error), error);
  rcv_outline_count_segments(&made->source, made->loaded_counts);
  const rcv_status status = maker->varied_maker ? keep_variable(maker, made->glyph, made, error)
                                                : reshape(maker, made->glyph, made, error);
  return rcv_blame_glyph(maker->font, made->glyph, status, error);
}

/* Such a contour has no direction of its own, and is turned with the rest of its glyph. */
static bool has_contour_without_area(const rcv_outline *outline) {
  for (size_t c = 0; c < outline->contours.count; c++)
    if (rcv_outline_contour_area(outline, c) == 0) return true;
  return false;
}

static bool fit_component(void *context, uint32_t glyph, rcv_fitted_glyph *component,
                          rcv_box *box) {
  rcv_shape_maker *maker = context;
  const rcv_shape *made = &maker->shape;
  if (make_whole(maker, glyph, NULL) != RCV_OK || made->overlap != RCV_OVERLAP_NONE ||
      rcv_glyph_reader_slack(maker->reader) != 0 || has_contour_without_area(&made->source))
    return false;
  *component = (rcv_fitted_glyph){
      .fitted = made->fitted,
      .bound = made->bound,
      .point_count = rcv_glyph_reader_truetype(maker->reader)->contours.points.count};
  memcpy(component->loaded_counts, made->loaded_counts, sizeof component->loaded_counts);
  *box = rcv_outline_bounds(&made->source);
  return true;
}

static bool may_join_components(const rcv_shape_settings *settings) {
  return settings->joins_components && settings->scale == 1 && !settings->stays_variable &&
         !settings->origins && !settings->components && settings->refit.fit != RCV_FIT_EXACT;
}

rcv_status rcv_make_shape(rcv_shape_maker *maker, uint32_t glyph, rcv_shape **shape,
                          rcv_error *error) {
  rcv_shape *made = *shape = &maker->shape;
  if (!may_join_components(&maker->settings) || !rcv_join_components(&maker->joiner, glyph))
    return make_whole(maker, glyph, error);
  rcv_fitted_glyph *whole = &maker->joiner.whole;
  *made = (rcv_shape){.glyph = glyph,
                      .source = made->source,
                      .fitted = made->fitted,
                      .advance = maker->joiner.advance,
                      .bound = whole->bound,
                      .overlap = RCV_OVERLAP_NONE};
  rcv_outline_clear(&made->source);
  rcv_outline_swap_drawings(&made->fitted, &whole->fitted);
  memcpy(made->loaded_counts, whole->loaded_counts, sizeof made->loaded_counts);
  return RCV_OK;
}
