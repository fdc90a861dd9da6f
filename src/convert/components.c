/* A composite is kept unless that would change its fill, or miss the tolerance. */
#include "convert/components.h"

#include "convert/component_fill.h"
#include "load/glyph_reader.h"

/* An outline is fitted at most this many times as tightly as was asked. Two components that each
 * double their outline's size, the most that TrueType allows, take a quarter of that. */
enum { MAX_TIGHTENING = 16 };

/* Offsets lie on the grid of the loader's computed points. */
static const double offset_grid = 1.0 / 1024;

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
  rcv_outline outline; /* scratch */
  rcv_fill_checker *checker;
  error_growth *growths;
  uint32_t flattened_count[RCV_COMPOSITE_VERDICT_COUNT],
      first_flattened[RCV_COMPOSITE_VERDICT_COUNT];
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

/* How far it may be off. */

static error_growth growth_of(const planner *self, uint32_t glyph) {
  const rcv_planned_glyph *planned = &self->plan->glyphs[glyph];
  const rcv_component *components = rcv_planned_components(self->plan, glyph);
  error_growth growth = {.is_known = true};
  for (size_t i = 0; i < planned->component_count; i++) {
    const error_growth own = self->growths[components[i].glyph];
    growth.stretch = rcv_max(growth.stretch, stretch_of(&components[i].transform) * own.stretch);
    growth.offset_error = rcv_max(growth.offset_error,
                                  rcv_component_bound(planned, &components[i], own.offset_error));
  }
  return growth;
}

static rcv_status judge(planner *self, uint32_t glyph, rcv_composite_verdict *found,
                        rcv_error *error) {
  const error_growth growth = growth_of(self, glyph);
  const double tolerance = self->settings->refit.tolerance;
  *found = RCV_COMPOSITE_MISSES_TOLERANCE;
  if (growth.stretch * tolerance / MAX_TIGHTENING + growth.offset_error > tolerance) return RCV_OK;
  return rcv_check_component_fill(self->checker, glyph, found, error);
}

/* The plan. */

static rcv_status list_components(planner *self, uint32_t glyph, rcv_error *error) {
  rcv_component_plan *plan = self->plan;
  const double scale = self->settings->scale;
  RCV_TRY(rcv_glyph_reader_load(self->reader, glyph, &self->outline, NULL, error));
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
  rcv_composite_verdict found;
  RCV_TRY(judge(self, glyph, &found, error));
  if (found == RCV_COMPOSITE_KEPT) {
    self->growths[glyph] = growth_of(self, glyph);
    return RCV_PUSH(self->plan->composites, glyph) ? RCV_OK : RCV_FAIL_MEMORY(error);
  }
  planned->component_count = 0;
  if (self->flattened_count[found]++ == 0) self->first_flattened[found] = glyph;
  return RCV_OK;
}

static void tighten_components(rcv_component_plan *plan, uint32_t glyph) {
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
  static const char *const reasons[RCV_COMPOSITE_VERDICT_COUNT] = {
      [RCV_COMPOSITE_OVERLAPS] = "its parts overlap; --keep-overlaps keeps such composites",
      [RCV_COMPOSITE_CUTS_HOLE] = "one of its parts cuts a hole in another",
      [RCV_COMPOSITE_MAY_CUT_HOLE] = "at some position one of its parts may cut a hole in another",
      [RCV_COMPOSITE_MISSES_TOLERANCE] = "as components it would miss the tolerance"};
  for (size_t found = RCV_COMPOSITE_KEPT + 1; found < RCV_COMPOSITE_VERDICT_COUNT; found++) {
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
  RCV_TRY(rcv_fill_checker_create(self->font, plan, self->settings, &self->checker, error));
  plan->glyphs = calloc(glyph_count, sizeof *plan->glyphs);
  self->growths = calloc(glyph_count, sizeof *self->growths);
  if (!plan->glyphs || !self->growths) return RCV_FAIL_MEMORY(error);
  for (uint32_t glyph = 0; glyph < glyph_count; glyph++) RCV_TRY(plan_glyph(self, glyph, error));
  for (size_t i = plan->composites.count; i-- > 0;)
    tighten_components(plan, plan->composites.items[i]);
  note_flattened(self);
  return plan->notes.failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

rcv_status rcv_component_plan_make(rcv_component_plan *plan, rcv_font *font,
                                   const rcv_component_settings *settings, rcv_error *error) {
  planner self = {.plan = plan, .font = font, .settings = settings};
  const rcv_status status = make_plan(&self, error);
  rcv_glyph_reader_destroy(self.reader);
  rcv_outline_free(&self.outline);
  rcv_fill_checker_destroy(self.checker);
  free(self.growths);
  return status;
}
