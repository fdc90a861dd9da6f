/* Hints one glyph: finds its stems in both directions, puts them in order and plans the masks. */
#include "hint/masks.h"
#include "hint/tracks.h"

/* No stem is wider than the larger of a share of the em and a multiple of the standard widths. Both
 * are empirical. */
static const double WIDEST_IN_EMS = 0.18, WIDEST_IN_STEMS = 1.5;

/* An edge may lie this many font units from the origin. The formats hold 16-bit numbers, and a stem
 * is written as a difference of differences. */
static const double MAX_EDGE_POSITION = 16000;

enum { UNUSED = UINT8_MAX };

/* A band that is chosen as one of the glyph's stems. */
typedef struct choice {
  const rcv_band *band;
  rcv_stem_axis axis;
  size_t track; /* in a glyph that varies */
} choice;

struct rcv_hinter {
  const rcv_font_hints *font;
  double widest; /* of a stem */
  rcv_stem_set sets[RCV_STEM_AXES];
  choice choices[RCV_MAX_STEMS];
  uint8_t places[RCV_STEM_AXES][RCV_MAX_BANDS]; /* of each band in the hints, or UNUSED */
  rcv_mask_plan plan;
  rcv_glyph_hints hints;

  bool varies;                     /* whether the glyph does */
  rcv_variation_model all_corners; /* where the refit checked only some */
  rcv_stem_tracks tracks;
  RCV_ARRAY(rcv_stem_delta) deltas;
};

static double last_value(const rcv_hint_values *list) {
  return list->count ? list->values[list->count - 1] : 0;
}

void rcv_hinter_use(rcv_hinter *hinter, const rcv_font_hints *font_hints) {
  const double standard =
      rcv_max(last_value(&font_hints->stem_snap_h), last_value(&font_hints->stem_snap_v));
  hinter->font = font_hints;
  hinter->plan.unit = font_hints->units_per_em / 1000;
  hinter->widest = rcv_max(WIDEST_IN_EMS * font_hints->units_per_em, WIDEST_IN_STEMS * standard);
}

rcv_hinter *rcv_hinter_create(const rcv_font_hints *font_hints) {
  rcv_hinter *hinter = calloc(1, sizeof *hinter);
  if (hinter) rcv_hinter_use(hinter, font_hints);
  return hinter;
}

void rcv_hinter_destroy(rcv_hinter *hinter) {
  if (!hinter) return;
  for (size_t axis = 0; axis < RCV_STEM_AXES; axis++) free(hinter->sets[axis].edges.items);
  rcv_mask_plan_free(&hinter->plan);
  rcv_variation_model_free(&hinter->all_corners);
  rcv_stem_tracks_free(&hinter->tracks);
  free(hinter->deltas.items);
  free(hinter);
}

/* Keeps the strongest bands that the formats have room for, strongest first. */
static size_t choose_bands(rcv_hinter *hinter) {
  choice *choices = hinter->choices;
  size_t count = 0;
  for (rcv_stem_axis axis = 0; axis < RCV_STEM_AXES; axis++)
    for (size_t i = 0; i < hinter->sets[axis].band_count; i++) {
      const rcv_band *band = &hinter->sets[axis].bands[i];
      hinter->places[axis][i] = UNUSED;
      if (band->low < -MAX_EDGE_POSITION || band->high > MAX_EDGE_POSITION) continue;
      size_t at = count;
      for (; at > 0 && choices[at - 1].band->strength < band->strength; at--)
        if (at < RCV_MAX_STEMS) choices[at] = choices[at - 1];
      if (at < RCV_MAX_STEMS) choices[at] = (choice){band, axis, 0};
      if (count < RCV_MAX_STEMS) count++;
    }
  return count;
}

/* Removes the choices that turn inside out, or pass a stronger one, somewhere in the design space.
 * Returns how many are left. */
static size_t drop_unruly_choices(rcv_hinter *hinter, size_t count) {
  size_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    choice chosen = hinter->choices[i];
    chosen.track = kept;
    if (rcv_stem_tracks_add(&hinter->tracks, &hinter->sets[chosen.axis], chosen.band, chosen.axis))
      hinter->choices[kept++] = chosen;
  }
  return kept;
}

static uint8_t *place_of(rcv_hinter *hinter, const choice *chosen) {
  return &hinter->places[chosen->axis][chosen->band - hinter->sets[chosen->axis].bands];
}

static bool precedes(const choice *a, const choice *b) {
  return a->axis != b->axis ? a->axis < b->axis : rcv_band_precedes(a->band, b->band);
}

static bool clash(const rcv_hinter *hinter, const choice *a, const choice *b) {
  return hinter->varies
             ? rcv_stem_tracks_clash(&hinter->tracks, a->track, b->track, hinter->plan.unit)
             : rcv_bands_clash(a->band, b->band, a->axis, hinter->plan.unit);
}

/* Writes the stems in Type 2 order, and records each one's rivals: the stems that it clashes
 * with. Returns whether any stem has a rival. */
static bool order_stems(rcv_hinter *hinter, size_t count) {
  const choice *choices = hinter->choices;
  uint8_t order[RCV_MAX_STEMS];
  for (size_t i = 0; i < count; i++) {
    size_t at = i;
    for (; at > 0 && precedes(&choices[i], &choices[order[at - 1]]); at--)
      order[at] = order[at - 1];
    order[at] = (uint8_t)i;
  }
  rcv_mask_plan *plan = &hinter->plan;
  bool any_overlap = false;
  size_t horizontal_count = 0;
  for (size_t place = 0; place < count; place++) {
    const choice *chosen = &choices[order[place]];
    hinter->hints.stems[place] = rcv_band_stem(chosen->band);
    if (hinter->varies)
      rcv_stem_tracks_get_deltas(&hinter->tracks, chosen->track,
                                 hinter->deltas.items +
                                     place * hinter->tracks.outline->region_count);
    *place_of(hinter, chosen) = (uint8_t)place;
    plan->by_strength[order[place]] = (uint8_t)place;
    plan->rivals[place] = (rcv_stem_bits){{0}};
    for (size_t other = chosen->axis == RCV_VERTICAL ? horizontal_count : 0; other < place; other++)
      if (clash(hinter, chosen, &choices[order[other]])) {
        rcv_stem_bits_add(&plan->rivals[place], other);
        rcv_stem_bits_add(&plan->rivals[other], place);
        any_overlap = true;
      }
    horizontal_count += chosen->axis == RCV_HORIZONTAL;
  }
  plan->stem_count = count;
  hinter->hints.horizontal_count = horizontal_count;
  hinter->hints.vertical_count = count - horizontal_count;
  return any_overlap;
}

static bool plan_masks(rcv_hinter *hinter, const rcv_outline *outline) {
  rcv_mask_plan *plan = &hinter->plan;
  if (!rcv_mask_plan_start(plan, outline)) return false;
  for (rcv_need need = 0; need < RCV_NEEDS; need++)
    for (rcv_stem_axis axis = 0; axis < RCV_STEM_AXES; axis++) {
      /* Vertical stems are many, and few renderers use them, so they are not worth more masks. */
      if (need == RCV_NEED_NEIGHBOURS && axis == RCV_VERTICAL) continue;
      const rcv_stem_set *set = &hinter->sets[axis];
      for (size_t i = 0; i < set->edges.count; i++) {
        if (set->edge_bands[i] == RCV_NO_STEM) continue;
        const uint8_t stem = hinter->places[axis][set->edge_bands[i]];
        if (stem != UNUSED && !rcv_stem_bits_is_empty(plan->rivals[stem]))
          rcv_mask_plan_need(plan, outline, &set->edges.items[i], need, stem);
      }
    }
  return rcv_mask_plan_finish(plan, outline);
}

static bool lay_out(rcv_hinter *hinter, const rcv_outline *outline, size_t count) {
  const bool needs_masks = order_stems(hinter, count);
  if (needs_masks && !plan_masks(hinter, outline)) return false;
  hinter->hints.masks = needs_masks ? hinter->plan.masks.items : NULL;
  hinter->hints.mask_count = needs_masks ? hinter->plan.masks.count : 0;
  return true;
}

/* Removes the choices that lost to a rival in every mask, and returns how many are left. */
static size_t drop_idle_choices(rcv_hinter *hinter, size_t count) {
  size_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    uint8_t *place = place_of(hinter, &hinter->choices[i]);
    if (rcv_stem_bits_has(hinter->plan.used, *place))
      hinter->choices[kept++] = hinter->choices[i];
    else
      *place = UNUSED;
  }
  return kept;
}

static rcv_status hint(rcv_hinter *hinter, const rcv_outline *outline,
                       const rcv_glyph_hints **hints, rcv_error *error) {
  for (rcv_stem_axis axis = 0; axis < RCV_STEM_AXES; axis++)
    if (!rcv_find_stems(outline, axis, hinter->font, hinter->widest, &hinter->sets[axis]))
      return RCV_FAIL_MEMORY(error);
  size_t count = choose_bands(hinter);
  if (hinter->varies) count = drop_unruly_choices(hinter, count);
  if (!lay_out(hinter, outline, count)) return RCV_FAIL_MEMORY(error);
  const size_t kept = hinter->hints.mask_count ? drop_idle_choices(hinter, count) : count;
  if (kept < count && !lay_out(hinter, outline, kept)) return RCV_FAIL_MEMORY(error);
  hinter->hints.deltas = hinter->varies ? hinter->deltas.items : NULL;
  *hints = &hinter->hints;
  return RCV_OK;
}

rcv_status rcv_hint_glyph(rcv_hinter *hinter, const rcv_outline *outline,
                          const rcv_glyph_hints **hints, rcv_error *error) {
  hinter->varies = false;
  return hint(hinter, outline, hints, error);
}

rcv_status rcv_hint_varied_glyph(rcv_hinter *hinter, const rcv_varied_outline *outline,
                                 const rcv_variation_model *model, const rcv_glyph_hints **hints,
                                 rcv_error *error) {
  hinter->varies = outline->region_count > 0;
  if (hinter->varies && !model->is_complete) {
    RCV_TRY(rcv_variation_model_try_complete(&hinter->all_corners, outline, error));
    if (hinter->all_corners.is_complete) model = &hinter->all_corners;
  }
  if (hinter->varies && (!RCV_RESERVE(hinter->deltas, RCV_MAX_STEMS * outline->region_count) ||
                         !rcv_stem_tracks_start(&hinter->tracks, outline, model)))
    return RCV_FAIL_MEMORY(error);
  return hint(hinter, &outline->base, hints, error);
}
