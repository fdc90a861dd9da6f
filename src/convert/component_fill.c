/* A UFO's compiler turns a mirrored component back when it flattens it, as for CFF, but not when it
 * keeps it, as for TrueType. The fill must hold either way. */
#include "convert/component_fill.h"

#include "load/glyph_reader.h"
#include "load/glyphs/varied_reader.h"
#include "outline/affine.h"
#include "refit/varied/direction.h"

/* Two contours with the same bits keep their directions relative to each other. */
enum { IS_REVERSED = 1, IS_MIRRORED = 2 };

/* Where an outline's contours are in the checker's `reversals`. */
typedef struct reversal_range {
  size_t first, count;
  bool is_known;
} reversal_range;

struct rcv_fill_checker {
  rcv_font *font;
  const rcv_component_plan *plan;
  const rcv_component_settings *settings;
  rcv_overlap_remover *remover;

  /* For a static font. */
  rcv_glyph_reader *reader;
  rcv_outline source, assembled, component;
  bool turns_mirrored, has_mirrored;

  /* For a font that stays variable. */
  rcv_varied_reader varied_reader;
  rcv_varied_outline varied;
  /* Directions must be chosen with the refit's own model, so the proof has a second one. */
  rcv_variation_model model, whole_model;
  rcv_varied_orienter orienter;
  reversal_range *ranges; /* for each glyph */
  RCV_ARRAY(uint8_t) reversals;
  RCV_ARRAY(uint8_t) groups; /* the bits above, for each contour of the glyph */
};

static rcv_status start(rcv_fill_checker *self, rcv_error *error) {
  rcv_varied_reader_start(&self->varied_reader, self->font);
  self->remover = rcv_overlap_remover_create();
  self->ranges = calloc(rcv_font_get_info(self->font)->glyph_count, sizeof *self->ranges);
  if (!self->remover || !self->ranges) return RCV_FAIL_MEMORY(error);
  return rcv_glyph_reader_create(self->font, &self->reader, error);
}

rcv_status rcv_fill_checker_create(rcv_font *font, const rcv_component_plan *plan,
                                   const rcv_component_settings *settings,
                                   rcv_fill_checker **checker, rcv_error *error) {
  rcv_fill_checker *made = *checker = calloc(1, sizeof **checker);
  if (!made) return RCV_FAIL_MEMORY(error);
  made->font = font;
  made->plan = plan;
  made->settings = settings;
  const rcv_status status = start(made, error);
  if (status == RCV_OK) return RCV_OK;
  rcv_fill_checker_destroy(made);
  *checker = NULL;
  return status;
}

void rcv_fill_checker_destroy(rcv_fill_checker *checker) {
  if (!checker) return;
  rcv_overlap_remover_destroy(checker->remover);
  rcv_glyph_reader_destroy(checker->reader);
  rcv_outline_free(&checker->source);
  rcv_outline_free(&checker->assembled);
  rcv_outline_free(&checker->component);
  rcv_varied_reader_free(&checker->varied_reader);
  rcv_varied_outline_free(&checker->varied);
  rcv_variation_model_free(&checker->model);
  rcv_variation_model_free(&checker->whole_model);
  rcv_varied_orienter_free(&checker->orienter);
  free(checker->ranges);
  free(checker->reversals.items);
  free(checker->groups.items);
  free(checker);
}

typedef rcv_status outline_visitor(rcv_fill_checker *self, uint32_t glyph,
                                   const rcv_transform *transform, rcv_error *error);

/* Visits the glyphs that are written as outlines, in the order in which `glyph` draws them. */
static rcv_status visit_outlines(rcv_fill_checker *self, uint32_t glyph,
                                 const rcv_transform *transform, outline_visitor *visit,
                                 rcv_error *error) {
  const rcv_component *components = rcv_planned_components(self->plan, glyph);
  if (!components) return visit(self, glyph, transform, error);
  for (size_t i = 0; i < self->plan->glyphs[glyph].component_count; i++) {
    rcv_transform own = components[i].transform;
    own.shift = rcv_scale(own.shift, 1 / self->settings->scale);
    const rcv_transform composed = rcv_transform_compose(transform, &own);
    RCV_TRY(visit_outlines(self, components[i].glyph, &composed, visit, error));
  }
  return RCV_OK;
}

/* A static glyph is put together again, and compared with its source. */

static rcv_status add_as_written(rcv_fill_checker *self, uint32_t glyph,
                                 const rcv_transform *transform, rcv_error *error) {
  rcv_outline *outline = &self->component;
  RCV_TRY(rcv_glyph_reader_load(self->reader, glyph, outline, NULL, error));
  RCV_TRY(self->settings->remove_overlaps ? rcv_remove_overlaps(self->remover, outline, NULL, error)
                                          : rcv_orient_contours(self->remover, outline, error));
  const bool is_mirrored = rcv_transform_determinant(transform) < 0;
  self->has_mirrored |= is_mirrored;
  for (size_t c = 0; is_mirrored && self->turns_mirrored && c < outline->contours.count; c++)
    rcv_outline_reverse_contour(outline, c);
  rcv_outline_append(&self->assembled, outline, transform);
  return RCV_OK;
}

static rcv_status assemble(rcv_fill_checker *self, uint32_t glyph, bool turns_mirrored,
                           rcv_error *error) {
  self->turns_mirrored = turns_mirrored;
  self->has_mirrored = false;
  rcv_outline_clear(&self->assembled);
  RCV_TRY(visit_outlines(self, glyph, &RCV_IDENTITY, add_as_written, error));
  return rcv_outline_finish(&self->assembled, error);
}

/* Reversing a contour keeps its start, and so negates this step across the start. */
static rcv_point step_across_start(const rcv_outline *outline, size_t c) {
  const rcv_contour contour = outline->contours.items[c];
  const rcv_segment *first = &outline->segments.items[contour.first];
  return rcv_sub(rcv_segment_point(first, 0.25),
                 rcv_segment_point(first + contour.count - 1, 0.75));
}

/* Whether each contour runs as its twin does, or else each the other way. The area alone would not
 * tell for a figure of eight. */
static bool wind_alike(const rcv_outline *first, const rcv_outline *second) {
  if (first->contours.count != second->contours.count) return false;
  bool has_same = false, has_opposite = false;
  for (size_t c = 0; c < first->contours.count; c++) {
    const double product =
        rcv_outline_contour_area(first, c) * rcv_outline_contour_area(second, c) +
        rcv_dot(step_across_start(first, c), step_across_start(second, c));
    has_same |= product > 0;
    has_opposite |= product < 0;
  }
  return !(has_same && has_opposite);
}

/* Turning the contours of a whole glyph keeps its fill, and undoes harmless differences. */
static rcv_status compare_with_source(rcv_fill_checker *self, uint32_t glyph, bool turns_mirrored,
                                      rcv_composite_verdict *verdict, rcv_error *error) {
  RCV_TRY(assemble(self, glyph, turns_mirrored, error));
  RCV_TRY(rcv_glyph_reader_load(self->reader, glyph, &self->source, NULL, error));
  if (wind_alike(&self->source, &self->assembled)) return RCV_OK;
  RCV_TRY(rcv_orient_contours(self->remover, &self->source, error));
  RCV_TRY(rcv_orient_contours(self->remover, &self->assembled, error));
  if (!wind_alike(&self->source, &self->assembled)) *verdict = RCV_COMPOSITE_CUTS_HOLE;
  return RCV_OK;
}

static rcv_status check_with_overlaps(rcv_fill_checker *self, uint32_t glyph,
                                      rcv_composite_verdict *verdict, rcv_error *error) {
  RCV_TRY(compare_with_source(self, glyph, true, verdict, error));
  return self->has_mirrored ? compare_with_source(self, glyph, false, verdict, error) : RCV_OK;
}

/* Components whose ink is apart fill the same in any direction. */
static rcv_status check_for_overlaps(rcv_fill_checker *self, uint32_t glyph,
                                     rcv_composite_verdict *verdict, rcv_error *error) {
  rcv_overlap_result overlap;
  RCV_TRY(assemble(self, glyph, true, error));
  RCV_TRY(rcv_remove_overlaps(self->remover, &self->assembled, &overlap, error));
  if (overlap != RCV_OVERLAP_NONE) *verdict = RCV_COMPOSITE_OVERLAPS;
  return RCV_OK;
}

/* A variable glyph cannot be drawn at every position. Instead, contours whose relative direction
 * changes must be proved to stay apart. */

/* Makes the choice that rcv_make_varied_shape will make. */
static rcv_status find_reversals(rcv_fill_checker *self, uint32_t glyph, rcv_error *error) {
  RCV_TRY(rcv_varied_reader_load(&self->varied_reader, glyph, &self->varied, error));
  RCV_TRY(rcv_variation_model_build(&self->model, &self->varied, (rcv_position_list){0}, error));
  RCV_TRY(rcv_orient_varied_contours(&self->orienter, self->remover, &self->model, &self->varied,
                                     error));
  const size_t count = self->varied.base.contours.count;
  self->ranges[glyph] = (reversal_range){self->reversals.count, count, true};
  for (size_t c = 0; c < count; c++)
    if (!RCV_PUSH(self->reversals, self->orienter.is_reversed.items[c] ? IS_REVERSED : 0))
      return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

static rcv_status add_groups(rcv_fill_checker *self, uint32_t glyph, const rcv_transform *transform,
                             rcv_error *error) {
  const reversal_range *range = &self->ranges[glyph];
  if (!range->is_known)
    RCV_TRY(rcv_blame_glyph(self->font, glyph, find_reversals(self, glyph, error), error));
  const uint8_t mirrored = rcv_transform_determinant(transform) < 0 ? IS_MIRRORED : 0;
  for (size_t c = range->first; c < range->first + range->count; c++)
    if (!RCV_PUSH(self->groups, (uint8_t)(self->reversals.items[c] | mirrored)))
      return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

static rcv_status prove_groups_apart(rcv_fill_checker *self, uint32_t glyph, bool *are_apart,
                                     rcv_error *error) {
  RCV_TRY(rcv_varied_reader_load(&self->varied_reader, glyph, &self->varied, error));
  /* The loader flattens contour for contour. Were it to drop one, nothing could be proved. */
  if (self->varied.base.contours.count != self->groups.count) return RCV_OK;
  RCV_TRY(rcv_variation_model_try_complete(&self->whole_model, &self->varied, error));
  return rcv_prove_groups_apart(&self->orienter, &self->whole_model, &self->varied,
                                self->groups.items, are_apart, error);
}

static rcv_status check_everywhere(rcv_fill_checker *self, uint32_t glyph,
                                   rcv_composite_verdict *verdict, rcv_error *error) {
  self->groups.count = 0;
  RCV_TRY(visit_outlines(self, glyph, &RCV_IDENTITY, add_groups, error));
  if (!rcv_has_several_groups(self->groups.items, self->groups.count)) return RCV_OK;
  bool are_apart = false;
  RCV_TRY(rcv_blame_glyph(self->font, glyph, prove_groups_apart(self, glyph, &are_apart, error),
                          error));
  if (!are_apart) *verdict = RCV_COMPOSITE_MAY_CUT_HOLE;
  return RCV_OK;
}

rcv_status rcv_check_component_fill(rcv_fill_checker *checker, uint32_t glyph,
                                    rcv_composite_verdict *verdict, rcv_error *error) {
  *verdict = RCV_COMPOSITE_KEPT;
  if (checker->settings->stays_variable) return check_everywhere(checker, glyph, verdict, error);
  return checker->settings->remove_overlaps ? check_for_overlaps(checker, glyph, verdict, error)
                                            : check_with_overlaps(checker, glyph, verdict, error);
}
