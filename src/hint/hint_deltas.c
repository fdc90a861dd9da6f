#include "hint/hint_deltas.h"

#include "hint/witnesses.h"
#include "hint/zones.h"

/* A zone, or a stem width as a range of no height. */
typedef struct range {
  rcv_point varied[1 + RCV_MAX_HINT_REGIONS]; /* x is the low end and y the high one */
  rcv_hint_values *list;                      /* that it came from */
  size_t rank;                                /* of two that cross, the higher stays */
  bool is_kept;
} range;

/* Other widths rank below the standard one, and zones above it. */
enum { STANDARD_WIDTH_RANK = 1 };

enum { MAX_RANGES = RCV_MAX_TOP_ZONES + RCV_MAX_BOTTOM_ZONES + 2 * RCV_MAX_STEM_SNAPS };

typedef struct planner {
  rcv_font_hints *hints;
  rcv_varied_outline space; /* the regions of all witnesses */
  rcv_witnesses witnesses;
  rcv_variation_model model;
  size_t count;
  range ranges[MAX_RANGES]; /* list by list, each in ascending order */
} planner;

static bool is_zone(const planner *self, const range *own) {
  return own->list == &self->hints->blue_values || own->list == &self->hints->other_blues;
}

static rcv_point range_at(const planner *self, const range *own, size_t position) {
  return rcv_model_value(&self->model, position, own->varied);
}

static void take_deltas(range *own, const rcv_witness *low, const rcv_witness *high) {
  for (size_t r = 0; r < RCV_MAX_HINT_REGIONS; r++)
    own->varied[1 + r] = (rcv_point){low ? low->deltas[r] : 0, high ? high->deltas[r] : 0};
}

/* Whether the range is anywhere upside down or, as a width, has none. */
static bool collapses(const planner *self, const range *own) {
  for (size_t i = 0; i < rcv_model_position_count(&self->model); i++) {
    const rcv_point ends = range_at(self, own, i);
    if (is_zone(self, own) ? ends.x > ends.y : ends.x <= 0) return true;
  }
  return false;
}

static void add_zone(planner *self, rcv_hint_values *list, size_t first) {
  const bool is_baseline = list == &self->hints->blue_values && first == 0;
  const bool is_top = list == &self->hints->blue_values && first > 0;
  const rcv_witness_kind kind = is_top ? RCV_WITNESS_TOP : RCV_WITNESS_BOTTOM;
  const double low = list->values[first], high = list->values[first + 1];
  const rcv_witness *lowest = rcv_choose_witness(&self->witnesses, kind, low, high - low);
  const rcv_witness *highest = rcv_choose_witness(&self->witnesses, kind, high, high - low);
  range *zone = &self->ranges[self->count++];
  zone->list = list;
  zone->varied[0] = (rcv_point){low, high};
  take_deltas(zone, lowest, highest);
  /* Where the overshoot would pass the flat side, it keeps its distance from it instead. */
  const rcv_witness *flat = is_top ? lowest : highest;
  if (collapses(self, zone)) take_deltas(zone, flat, flat);
  /* The witnesses of the most important samples come first. */
  zone->rank = STANDARD_WIDTH_RANK + 1;
  for (size_t i = self->witnesses.count; i-- > 0;) {
    const rcv_witness *witness = &self->witnesses.items[i];
    if (witness->kind == kind && witness->value >= low && witness->value <= high)
      zone->rank = STANDARD_WIDTH_RANK + 1 + self->witnesses.count - i;
  }
  if (is_baseline) zone->rank = SIZE_MAX;
}

static void add_widths(planner *self, rcv_hint_values *list, double standard,
                       rcv_witness_kind kind) {
  for (size_t i = 0; i < list->count; i++) {
    const rcv_witness *witness = rcv_choose_witness(&self->witnesses, kind, list->values[i], 0);
    range *width = &self->ranges[self->count];
    *width = (range){.varied = {{list->values[i], list->values[i]}},
                     .list = list,
                     .rank = list->values[i] == standard ? STANDARD_WIDTH_RANK : 0};
    take_deltas(width, witness, witness);
    self->count += witness && !collapses(self, width);
  }
}

/* The formats require a gap of 2 * BlueFuzz + 1 between zones. Widths must only ascend. */
static bool stay_apart(const planner *self, const range *a, const range *b) {
  const double min_gap = is_zone(self, a) ? 2 * self->hints->blue_fuzz + 1 : 1;
  const range *below = a->varied[0].x < b->varied[0].x ? a : b, *above = below == a ? b : a;
  for (size_t i = 0; i < rcv_model_position_count(&self->model); i++)
    if (range_at(self, above, i).x - range_at(self, below, i).y < min_gap) return false;
  return true;
}

static bool keeps_order(const planner *self, const range *own) {
  for (const range *other = self->ranges; other < self->ranges + self->count; other++) {
    const bool is_alike = other->list == own->list || (is_zone(self, own) && is_zone(self, other));
    if (other->is_kept && is_alike && !stay_apart(self, own, other)) return false;
  }
  return true;
}

/* Whether each list of the kept ranges fits in one blend, over the regions that move any of them.
 */
static bool fits_stack(const planner *self) {
  const range *end = self->ranges + self->count;
  size_t region_count = 0;
  for (size_t r = 1; r <= self->space.region_count; r++) {
    bool moves = false;
    for (const range *own = self->ranges; own < end; own++)
      moves |= own->is_kept && (own->varied[r].x != 0 || own->varied[r].y != 0);
    region_count += moves;
  }
  size_t value_count = 0;
  for (const range *own = self->ranges; own < end; own++) {
    if (own > self->ranges && own->list != own[-1].list) value_count = 0;
    if (own->is_kept) value_count += is_zone(self, own) ? 2 : 1;
    if (value_count > rcv_max_blended_values(region_count)) return false;
  }
  return true;
}

static void keep_by_rank(planner *self) {
  bool is_decided[MAX_RANGES] = {false};
  for (size_t turn = 0; turn < self->count; turn++) {
    size_t best = SIZE_MAX;
    for (size_t i = 0; i < self->count; i++)
      if (!is_decided[i] && (best == SIZE_MAX || self->ranges[i].rank > self->ranges[best].rank))
        best = i;
    is_decided[best] = true;
    range *own = &self->ranges[best];
    own->is_kept = keeps_order(self, own);
    if (!fits_stack(self)) own->is_kept = false;
  }
}

static rcv_hint_values *same_list(const rcv_font_hints *hints, const rcv_hint_values *list,
                                  rcv_font_hints *other) {
  if (list == &hints->blue_values) return &other->blue_values;
  if (list == &hints->other_blues) return &other->other_blues;
  return list == &hints->stem_snap_h ? &other->stem_snap_h : &other->stem_snap_v;
}

/* Writes the defaults (term 0) or one region's deltas. Returns whether any of them is not 0. */
static bool write_term(const planner *self, size_t term, rcv_font_hints *out) {
  bool has_values = false;
  out->blue_values = out->other_blues = out->stem_snap_h = out->stem_snap_v = (rcv_hint_values){0};
  out->std_hw = out->std_vw = 0;
  for (const range *own = self->ranges; own < self->ranges + self->count; own++) {
    if (!own->is_kept) continue;
    const rcv_point ends = own->varied[term];
    rcv_hint_values *list = same_list(self->hints, own->list, out);
    list->values[list->count++] = ends.x;
    if (is_zone(self, own))
      list->values[list->count++] = ends.y;
    else if (own->rank == STANDARD_WIDTH_RANK)
      *(list == &out->stem_snap_h ? &out->std_hw : &out->std_vw) = ends.x;
    has_values |= ends.x != 0 || ends.y != 0;
  }
  return has_values;
}

static double find_tallest(const planner *self) {
  double tallest = 1;
  for (const range *own = self->ranges; own < self->ranges + self->count; own++)
    for (size_t i = 0; own->is_kept && i < rcv_model_position_count(&self->model); i++) {
      const rcv_point ends = range_at(self, own, i);
      tallest = rcv_max(tallest, ends.y - ends.x);
    }
  return tallest;
}

static rcv_status write_deltas(const planner *self, rcv_hint_deltas *deltas, rcv_error *error) {
  rcv_varied_outline_start(&deltas->space, self->space.axis_count);
  for (size_t r = 0, added; r < self->space.region_count; r++) {
    rcv_font_hints own = {0};
    if (!write_term(self, 1 + r, &own)) continue;
    RCV_TRY(rcv_varied_outline_add_region(
        &deltas->space, rcv_varied_outline_region(&self->space, r), &added, error));
    if (!RCV_PUSH(deltas->of_region, own)) return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}

static rcv_status plan(planner *self, const rcv_font *font, rcv_hint_deltas *deltas,
                       rcv_error *error) {
  rcv_font_hints *hints = self->hints;
  rcv_varied_outline_start(&self->space, rcv_font_get_info(font)->axis_count);
  RCV_TRY(rcv_gather_witnesses(font, hints, &self->space, &self->witnesses, error));
  RCV_TRY(rcv_variation_model_try_complete(&self->model, &self->space, error));
  /* This keeps a complete model as it is. */
  const rcv_status status =
      rcv_variation_model_build(&self->model, &self->space, (rcv_position_list){0}, error);
  if (status == RCV_ERROR_LIMIT)
    return RCV_FAIL(error, status,
                    "the letters have too many masters between them for their zones to be "
                    "checked; convert with --no-hints");
  RCV_TRY(status);
  for (size_t i = 0; i < hints->blue_values.count; i += 2) add_zone(self, &hints->blue_values, i);
  for (size_t i = 0; i < hints->other_blues.count; i += 2) add_zone(self, &hints->other_blues, i);
  add_widths(self, &hints->stem_snap_h, hints->std_hw, RCV_WITNESS_HORIZONTAL_STEM);
  add_widths(self, &hints->stem_snap_v, hints->std_vw, RCV_WITNESS_VERTICAL_STEM);
  keep_by_rank(self);
  write_term(self, 0, hints);
  hints->blue_scale = rcv_blue_scale(hints->units_per_em, find_tallest(self));
  return write_deltas(self, deltas, error);
}

rcv_status rcv_hint_deltas_derive(rcv_hint_deltas *deltas, const rcv_font *font,
                                  rcv_font_hints *hints, rcv_error *error) {
  planner *self = calloc(1, sizeof *self);
  if (!self) return RCV_FAIL_MEMORY(error);
  self->hints = hints;
  const rcv_status status = plan(self, font, deltas, error);
  rcv_varied_outline_free(&self->space);
  free(self->witnesses.items);
  rcv_variation_model_free(&self->model);
  free(self);
  return status;
}

void rcv_hint_deltas_free(rcv_hint_deltas *deltas) {
  rcv_varied_outline_free(&deltas->space);
  free(deltas->of_region.items);
}
