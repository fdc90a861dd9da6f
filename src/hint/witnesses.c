#include "hint/witnesses.h"

#include "hint/samples.h"
#include "hint/tracks.h"
#include "load/glyphs/varied_reader.h"

/* The first are those of the main script, and more would hardly change the choice. */
enum { MAX_CANDIDATES = 32 };

/* Beyond this, a delta could take a difference of two values out of 16 bits. */
static const double max_abs_delta = RCV_FARTHEST_STEM_EDGE / 2.0;

typedef struct hearing {
  const rcv_font_hints *hints;
  rcv_varied_outline *space;
  rcv_witnesses *witnesses;
  rcv_hint_samples samples;
  rcv_varied_reader reader;
  rcv_varied_outline glyph;
  rcv_stem_set stems;
  double deltas[RCV_MAX_GLYPH_REGIONS]; /* of the next witness, for each of the glyph's regions */
} hearing;

/* A witness is passed over once the space is full. */
static rcv_status add_witness(hearing *self, rcv_witness_kind kind, double value,
                              rcv_error *error) {
  rcv_witness witness = {.kind = kind, .value = rcv_round(value)};
  for (size_t r = 0, region; r < self->glyph.region_count; r++) {
    const double delta = rcv_round(self->deltas[r]);
    if (delta == 0) continue;
    if (fabs(delta) > max_abs_delta || self->space->region_count == RCV_MAX_HINT_REGIONS)
      return RCV_OK;
    RCV_TRY(rcv_varied_outline_add_region(self->space, rcv_varied_outline_region(&self->glyph, r),
                                          &region, error));
    witness.deltas[region] = (int16_t)delta;
  }
  return RCV_PUSH(*self->witnesses, witness) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status add_height(hearing *self, rcv_witness_kind kind, rcv_error *error) {
  const rcv_segment *segments = self->glyph.base.segments.items;
  const double sign = kind == RCV_WITNESS_TOP ? 1 : -1;
  size_t extreme = 0;
  for (size_t i = 1; i < self->glyph.base.segments.count; i++)
    if (sign * segments[i].p[0].y > sign * segments[extreme].p[0].y) extreme = i;
  for (size_t r = 0; r < self->glyph.region_count; r++)
    self->deltas[r] = rcv_varied_outline_delta(&self->glyph, extreme, r)->p[0].y;
  return add_witness(self, kind, segments[extreme].p[0].y, error);
}

static bool has_value(const rcv_hint_values *list, double value) {
  for (size_t i = 0; i < list->count; i++)
    if (list->values[i] == value) return true;
  return false;
}

static rcv_status add_stems(hearing *self, rcv_stem_axis axis, rcv_error *error) {
  const bool is_horizontal = axis == RCV_HORIZONTAL;
  const rcv_hint_values *snaps =
      is_horizontal ? &self->hints->stem_snap_h : &self->hints->stem_snap_v;
  if (!rcv_find_sample_stems(&self->glyph.base, axis, self->hints, &self->stems))
    return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < self->stems.band_count; i++) {
    const rcv_band *band = &self->stems.bands[i];
    if (band->length == 0 || !has_value(snaps, rcv_round(band->high - band->low))) continue;
    rcv_point sides[RCV_MAX_GLYPH_REGIONS];
    rcv_find_band_deltas(&self->glyph, &self->stems, band, axis, sides);
    for (size_t r = 0; r < self->glyph.region_count; r++) self->deltas[r] = sides[r].y - sides[r].x;
    RCV_TRY(add_witness(self,
                        is_horizontal ? RCV_WITNESS_HORIZONTAL_STEM : RCV_WITNESS_VERTICAL_STEM,
                        band->high - band->low, error));
  }
  return RCV_OK;
}

/* A damaged glyph is passed over: it is reported by name when its turn comes to be converted. */
static rcv_status hear_glyph(hearing *self, uint32_t glyph, unsigned uses, rcv_error *error) {
  const rcv_status status = rcv_varied_reader_load(&self->reader, glyph, &self->glyph, NULL);
  if (status == RCV_ERROR_MEMORY) return RCV_FAIL_MEMORY(error);
  if (status != RCV_OK || self->glyph.base.segments.count == 0) return RCV_OK;
  if (uses & RCV_SAMPLE_TOPS) RCV_TRY(add_height(self, RCV_WITNESS_TOP, error));
  if (uses & RCV_SAMPLE_BOTTOMS) RCV_TRY(add_height(self, RCV_WITNESS_BOTTOM, error));
  if (!(uses & RCV_SAMPLE_STEMS)) return RCV_OK;
  const bool is_clockwise = rcv_sample_is_clockwise(&self->glyph.base);
  for (size_t i = 0; is_clockwise && i < self->glyph.base.contours.count; i++)
    rcv_varied_outline_reverse_contour(&self->glyph, i);
  RCV_TRY(add_stems(self, RCV_HORIZONTAL, error));
  return add_stems(self, RCV_VERTICAL, error);
}

rcv_status rcv_gather_witnesses(const rcv_font *font, const rcv_font_hints *hints,
                                rcv_varied_outline *space, rcv_witnesses *witnesses,
                                rcv_error *error) {
  hearing *self = calloc(1, sizeof *self);
  if (!self) return RCV_FAIL_MEMORY(error);
  self->hints = hints;
  self->space = space;
  self->witnesses = witnesses;
  rcv_choose_samples(font, RCV_ALL_SCRIPTS, &self->samples);
  rcv_varied_reader_start(&self->reader, font);
  rcv_status status = RCV_OK;
  for (size_t s = 0; s < self->samples.count; s++) {
    const rcv_sample *sample = &self->samples.items[s];
    for (size_t i = 0; status == RCV_OK && i < sample->count; i++)
      status = hear_glyph(self, sample->glyphs[i], sample->uses, error);
  }
  rcv_varied_reader_free(&self->reader);
  rcv_varied_outline_free(&self->glyph);
  free(self->stems.edges.items);
  free(self);
  return status;
}

static int64_t disagreement(const rcv_witness *witness, const rcv_witness *const *others,
                            size_t count) {
  int64_t sum = 0;
  for (size_t i = 0; i < count; i++)
    for (size_t r = 0; r < RCV_MAX_HINT_REGIONS; r++)
      sum += abs(witness->deltas[r] - others[i]->deltas[r]);
  return sum;
}

/* One letter's deltas are taken whole. Letters may have different regions, so that a mean or a
 * median for each region could describe no letter at all. */
const rcv_witness *rcv_choose_witness(const rcv_witnesses *witnesses, rcv_witness_kind kind,
                                      double value, double reach) {
  const rcv_witness *candidates[MAX_CANDIDATES], *chosen = NULL;
  size_t count = 0;
  for (size_t i = 0; i < witnesses->count; i++) {
    const rcv_witness *witness = &witnesses->items[i];
    const double distance = fabs(witness->value - value);
    if (witness->kind != kind || distance > reach) continue;
    if (distance < reach) count = 0;
    reach = distance;
    if (count < MAX_CANDIDATES) candidates[count++] = witness;
  }
  int64_t min_sum = INT64_MAX;
  for (size_t i = 0; i < count; i++) {
    const int64_t sum = disagreement(candidates[i], candidates, count);
    if (sum >= min_sum) continue;
    min_sum = sum;
    chosen = candidates[i];
  }
  return chosen;
}
