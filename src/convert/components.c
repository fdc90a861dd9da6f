/* A composite is kept unless that would change what it draws. Its parts are written by themselves,
 * each with its contours turned and perhaps united, so they are put together again here and
 * compared with the source. */
#include "convert/components.h"

#include "load/glyph_reader.h"
#include "load/glyphs/varied_reader.h"
#include "outline/affine.h"
#include <recurve/overlap.h>

/* An outline is fitted at most this many times as tightly as was asked. Two components that each
 * double their part's size, the most that TrueType allows, take a quarter of that. */
enum { MAX_TIGHTENING = 16 };

/* Offsets lie on the grid of the loader's computed points. */
static const double offset_grid = 1.0 / 1024;

typedef enum verdict { KEEP, PARTS_OVERLAP, FILL_CHANGES, MISSES_TOLERANCE, VERDICT_COUNT } verdict;

/* An error of `e` in the outlines that a glyph is made of gives it one of at most
 * `stretch * e + offset_error`. */
typedef struct error_growth {
  double stretch, offset_error;
  bool is_known;
} error_growth;

typedef struct planner {
  rcv_component_plan *plan;
  rcv_font *font;
  const rcv_component_settings *settings;
  rcv_glyph_reader *reader;
  rcv_varied_reader varied_reader;
  rcv_overlap_remover *remover;
  error_growth *growths;
  RCV_ARRAY(rcv_component) pending; /* a stack, for the glyphs that are being put together */
  rcv_outline source, assembled, part;
  rcv_varied_outline varied;
  uint32_t flattened_count[VERDICT_COUNT], first_flattened[VERDICT_COUNT];
} planner;

void rcv_component_plan_free(rcv_component_plan *plan) {
  free(plan->glyphs);
  free(plan->components.items);
  free(plan->composites.items);
  rcv_notes_free(&plan->notes);
}

/* The most that the map lengthens any distance: its larger singular value. */
static double stretch_of(const rcv_transform *map) {
  const double turning = rcv_length((rcv_point){map->xx + map->yy, map->yx - map->xy});
  const double mirroring = rcv_length((rcv_point){map->xx - map->yy, map->yx + map->xy});
  return (turning + mirroring) / 2;
}

double rcv_component_bound(const rcv_planned_glyph *composite, const rcv_component *component,
                           double bound) {
  return stretch_of(&component->transform) * bound + composite->offset_error;
}

static bool removes_overlaps(const planner *self) {
  return self->settings->remove_overlaps && !self->settings->stays_variable;
}

/* What it draws. */

/* Appends an outline as it will be written. A UFO's compiler turns a mirrored one back to the right
 * direction. */
static rcv_status add_part(planner *self, const rcv_transform *transform, rcv_error *error) {
  rcv_outline *part = &self->part;
  RCV_TRY(removes_overlaps(self) ? rcv_remove_overlaps(self->remover, part, NULL, error)
                                 : rcv_orient_contours(self->remover, part, error));
  if (rcv_transform_determinant(transform) < 0)
    for (size_t c = 0; c < part->contours.count; c++) rcv_outline_reverse_contour(part, c);
  rcv_outline_append(&self->assembled, part, transform);
  return RCV_OK;
}

/* The offsets are read anew, since the reader may stand at another position than the plan's. */
static rcv_status assemble(planner *self, uint32_t glyph, const rcv_transform *transform,
                           rcv_error *error) {
  RCV_TRY(rcv_glyph_reader_load(self->reader, glyph, &self->part, NULL, error));
  const size_t first = self->pending.count, count = self->plan->glyphs[glyph].component_count;
  if (count == 0) return add_part(self, transform, error);
  for (size_t i = 0; i < count; i++)
    if (!RCV_PUSH(self->pending, rcv_glyph_reader_component(self->reader, i)))
      return RCV_FAIL_MEMORY(error);
  for (size_t i = first; i < first + count; i++) {
    const rcv_component component = self->pending.items[i];
    const rcv_transform composed = rcv_transform_compose(transform, &component.transform);
    RCV_TRY(assemble(self, component.glyph, &composed, error));
  }
  self->pending.count = first;
  return RCV_OK;
}

static rcv_status draw_both_ways(planner *self, uint32_t glyph, rcv_error *error) {
  rcv_outline_clear(&self->assembled);
  RCV_TRY(assemble(self, glyph, &RCV_IDENTITY, error));
  RCV_TRY(rcv_outline_finish(&self->assembled, error));
  return rcv_glyph_reader_load(self->reader, glyph, &self->source, NULL, error);
}

/* Whether each contour runs as its twin does, or else each the other way. */
static bool wind_alike(const rcv_outline *first, const rcv_outline *second) {
  bool has_same = false, has_opposite = false;
  for (size_t c = 0; c < first->contours.count; c++) {
    const double product = rcv_outline_contour_area(first, c) * rcv_outline_contour_area(second, c);
    has_same |= product > 0;
    has_opposite |= product < 0;
  }
  return first->contours.count == second->contours.count && !(has_same && has_opposite);
}

/* A part that runs against the others cuts a hole in them, and no longer would once it is turned.
 * Turning the contours of a whole glyph keeps its fill, and undoes harmless differences. */
static rcv_status compare_fills(planner *self, verdict *found, rcv_error *error) {
  RCV_TRY(rcv_orient_contours(self->remover, &self->source, error));
  RCV_TRY(rcv_orient_contours(self->remover, &self->assembled, error));
  if (!wind_alike(&self->source, &self->assembled)) *found = FILL_CHANGES;
  return RCV_OK;
}

/* Parts that are apart by default may meet in another master. */
static rcv_status compare_masters(planner *self, uint32_t glyph, verdict *found, rcv_error *error) {
  const rcv_varied_outline *varied = &self->varied;
  RCV_TRY(rcv_varied_reader_load(&self->varied_reader, glyph, &self->varied, error));
  for (size_t r = 0; r < varied->region_count && *found == KEEP; r++) {
    const rcv_position peak =
        rcv_region_peak(rcv_varied_outline_region(varied, r), varied->axis_count);
    rcv_glyph_reader_set_position(self->reader, &peak);
    RCV_TRY(draw_both_ways(self, glyph, error));
    RCV_TRY(compare_fills(self, found, error));
  }
  rcv_glyph_reader_set_position(self->reader, rcv_font_position(self->font));
  return RCV_OK;
}

static rcv_status judge_drawing(planner *self, uint32_t glyph, verdict *found, rcv_error *error) {
  RCV_TRY(draw_both_ways(self, glyph, error));
  if (removes_overlaps(self)) {
    rcv_overlap_result overlap;
    RCV_TRY(rcv_remove_overlaps(self->remover, &self->assembled, &overlap, error));
    if (overlap != RCV_OVERLAP_NONE) *found = PARTS_OVERLAP;
    return RCV_OK;
  }
  if (wind_alike(&self->source, &self->assembled)) return RCV_OK;
  RCV_TRY(compare_fills(self, found, error));
  return self->settings->stays_variable ? compare_masters(self, glyph, found, error) : RCV_OK;
}

/* How far it may be off. */

static error_growth growth_of(const planner *self, uint32_t glyph) {
  const rcv_planned_glyph *planned = &self->plan->glyphs[glyph];
  const rcv_component *components = rcv_planned_components(self->plan, glyph);
  error_growth growth = {.is_known = true};
  for (size_t i = 0; i < planned->component_count; i++) {
    const error_growth part = self->growths[components[i].glyph];
    growth.stretch = rcv_max(growth.stretch, stretch_of(&components[i].transform) * part.stretch);
    growth.offset_error = rcv_max(growth.offset_error,
                                  rcv_component_bound(planned, &components[i], part.offset_error));
  }
  return growth;
}

static rcv_status judge(planner *self, uint32_t glyph, verdict *found, rcv_error *error) {
  const error_growth growth = growth_of(self, glyph);
  const double tolerance = self->settings->refit.tolerance;
  const bool holds = growth.stretch * tolerance / MAX_TIGHTENING + growth.offset_error <= tolerance;
  *found = holds ? KEEP : MISSES_TOLERANCE;
  return *found == KEEP ? judge_drawing(self, glyph, found, error) : RCV_OK;
}

/* The plan. */

static rcv_status list_components(planner *self, uint32_t glyph, rcv_error *error) {
  rcv_component_plan *plan = self->plan;
  const double scale = self->settings->scale;
  RCV_TRY(rcv_glyph_reader_load(self->reader, glyph, &self->part, NULL, error));
  const bool is_moved = !rcv_position_is_default(rcv_font_position(self->font));
  const double slack = is_moved ? rcv_glyph_reader_slack(self->reader) * scale : 0;
  rcv_planned_glyph *planned = &plan->glyphs[glyph];
  planned->first_component = plan->components.count;
  planned->component_count = rcv_glyph_reader_component_count(self->reader);
  for (size_t i = 0; i < planned->component_count; i++) {
    rcv_component component = rcv_glyph_reader_component(self->reader, i);
    const rcv_point exact = rcv_scale(component.transform.shift, scale);
    component.transform.shift = rcv_round_to_grid(exact, offset_grid);
    planned->offset_error = rcv_max(planned->offset_error,
                                    rcv_length(rcv_sub(exact, component.transform.shift)) + slack);
    if (!RCV_PUSH(plan->components, component)) return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}

/* The loader has refused components that contain each other or nest too deeply. */
static rcv_status plan_glyph(planner *self, uint32_t glyph, rcv_error *error) {
  if (self->growths[glyph].is_known) return RCV_OK;
  self->growths[glyph] = (error_growth){.stretch = 1, .is_known = true};
  rcv_planned_glyph *planned = &self->plan->glyphs[glyph];
  planned->tolerance = self->settings->refit.tolerance;
  RCV_TRY(list_components(self, glyph, error));
  if (planned->component_count == 0) return RCV_OK;
  for (size_t i = 0; i < planned->component_count; i++)
    RCV_TRY(plan_glyph(self, rcv_planned_components(self->plan, glyph)[i].glyph, error));
  verdict found;
  RCV_TRY(judge(self, glyph, &found, error));
  if (found == KEEP) {
    self->growths[glyph] = growth_of(self, glyph);
    return RCV_PUSH(self->plan->composites, glyph) ? RCV_OK : RCV_FAIL_MEMORY(error);
  }
  planned->component_count = 0;
  if (self->flattened_count[found]++ == 0) self->first_flattened[found] = glyph;
  return RCV_OK;
}

static void tighten_parts(rcv_component_plan *plan, uint32_t glyph) {
  const rcv_planned_glyph *composite = &plan->glyphs[glyph];
  for (size_t i = 0; i < composite->component_count; i++) {
    const rcv_component *component = &rcv_planned_components(plan, glyph)[i];
    double *tolerance = &plan->glyphs[component->glyph].tolerance;
    if (rcv_component_bound(composite, component, *tolerance) <= composite->tolerance) continue;
    /* The factor is a little under 1, so that the rounding of doubles cannot undo this. */
    *tolerance = (1 - 0x1p-30) * (composite->tolerance - composite->offset_error) /
                 stretch_of(&component->transform);
  }
}

static void note_flattened(const planner *self) {
  static const char *const reasons[VERDICT_COUNT] = {
      [PARTS_OVERLAP] = "its parts overlap; --keep-overlaps keeps such composites",
      [FILL_CHANGES] = "one of its parts cuts a hole in another",
      [MISSES_TOLERANCE] = "as components it would miss the tolerance"};
  for (size_t found = KEEP + 1; found < VERDICT_COUNT; found++) {
    const uint32_t glyph = self->first_flattened[found];
    if (self->flattened_count[found] > 0)
      RCV_NOTE_GLYPH(
          &self->plan->notes, RCV_NOTE_GENERAL, glyph, "'%s' is flattened (%u in all), since %s",
          rcv_font_get_glyph_name(self->font, glyph), self->flattened_count[found], reasons[found]);
  }
}

static rcv_status make_plan(planner *self, rcv_error *error) {
  rcv_component_plan *plan = self->plan;
  const uint32_t glyph_count = rcv_font_get_info(self->font)->glyph_count;
  RCV_TRY(rcv_glyph_reader_create(self->font, &self->reader, error));
  rcv_varied_reader_start(&self->varied_reader, self->font);
  plan->glyphs = calloc(glyph_count, sizeof *plan->glyphs);
  self->growths = calloc(glyph_count, sizeof *self->growths);
  self->remover = rcv_overlap_remover_create();
  if (!plan->glyphs || !self->growths || !self->remover) return RCV_FAIL_MEMORY(error);
  for (uint32_t glyph = 0; glyph < glyph_count; glyph++) RCV_TRY(plan_glyph(self, glyph, error));
  for (size_t i = plan->composites.count; i-- > 0;) tighten_parts(plan, plan->composites.items[i]);
  note_flattened(self);
  return plan->notes.failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

rcv_status rcv_component_plan_make(rcv_component_plan *plan, rcv_font *font,
                                   const rcv_component_settings *settings, rcv_error *error) {
  planner self = {.plan = plan, .font = font, .settings = settings};
  const rcv_status status = make_plan(&self, error);
  rcv_glyph_reader_destroy(self.reader);
  rcv_varied_reader_free(&self.varied_reader);
  rcv_overlap_remover_destroy(self.remover);
  free(self.growths);
  free(self.pending.items);
  rcv_outline_free(&self.source);
  rcv_outline_free(&self.assembled);
  rcv_outline_free(&self.part);
  rcv_varied_outline_free(&self.varied);
  return status;
}
