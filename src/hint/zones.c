#include "hint/zones.h"

/* A value here is an empirical judgement of letter shapes, unless its comment names a format. */

/* In thousandths of an em. */
static const double MAX_ZONE_HEIGHT = 25; /* overshoots are 10 to 20 */
static const double FLAT_SPREAD = 4;      /* heights this close were meant to be the same */
static const double NEIGHBOURING = 7;     /* zones this close would round apart for no reason */
static const double MINOR_MARGIN = 30;    /* a minor script's zone keeps off the others' letters */
static const double BLUE_FUZZ = 1, BLUE_SHIFT = 7; /* the Type 1 format's defaults */
static const double MAX_ZONE_POSITION = 1900;      /* within 16 bits at the largest em */

/* Overshoots are flattened below this size: the formats' default, which assumes a 1000-unit em. */
static const double FLATTENED_BELOW_PIXELS = 39.625;

/* BlueScale is in pixels per font unit, so a zone's height times BlueScale is its height in
 * pixels at the size where flattening stops. The formats require that to be less than 1. */
static const double MAX_ZONE_PIXELS = 0.99;

/* AFDKO and PDF.js also want that product to be at least 0.5 for the tallest zone. The baseline
 * zone is therefore at least this many thousandths of an em deep: 500 / 39.625, rounded up. */
static const double MIN_BASELINE_DEPTH = 13;

/* The share of a sample's letters that a zone needs. Every zone also catches strokes that merely
 * pass through it, so a minor script must make a stronger case. */
static const double MAJOR_SHARE = 0.25, MINOR_SHARE = 0.5;

/* A sample's zones after its first need this many letters too. */
enum { MIN_LETTERS_FOR_FURTHER_ZONE = 5 };

/* At most one letter in this many is left out of a zone for overshooting more than the rest. */
enum { LETTERS_PER_OUTLIER = 8 };

static double scaled(const rcv_zones *zones, double thousandths) {
  return thousandths * zones->units_per_em / 1000;
}

static double fuzz_of(const rcv_zones *zones) { return rcv_round(scaled(zones, BLUE_FUZZ)); }

void rcv_zones_init(rcv_zones *zones, double units_per_em) {
  *zones = (rcv_zones){.units_per_em = units_per_em, .count = 1};
  zones->items[0].low = -ceil(scaled(zones, MIN_BASELINE_DEPTH));
}

static double tallest_of(const rcv_zones *zones) { return ceil(scaled(zones, MAX_ZONE_HEIGHT)); }

/* Returns the distance between two zones, which is negative where they overlap. */
static double gap_between(rcv_zone a, rcv_zone b) {
  return rcv_max(a.low - b.high, b.low - a.high);
}

/* Whether `zone` keeps its distance from all zones other than `except`. The formats require a
 * gap of 2 * BlueFuzz + 1. */
static bool has_room(const rcv_zones *zones, rcv_zone zone, double margin, const rcv_zone *except) {
  const double min_gap = rcv_max(margin, 2 * fuzz_of(zones) + 1);
  for (size_t i = 0; i < zones->count; i++)
    if (&zones->items[i] != except && gap_between(zones->items[i], zone) < min_gap) return false;
  return true;
}

/* Makes one zone of two that are next to each other, if it is not too tall. */
static bool merge(rcv_zones *zones, rcv_zone *known, rcv_zone zone) {
  if (known->is_top != zone.is_top) return false;
  const bool is_baseline = known == zones->items;
  if (gap_between(*known, zone) > scaled(zones, is_baseline ? MAX_ZONE_HEIGHT : NEIGHBOURING))
    return false;
  rcv_zone both = {rcv_min(known->low, zone.low), rcv_max(known->high, zone.high), zone.is_top};
  /* The flat side is what renderers round, so it sets the height of every letter in the zone. */
  const double leeway = is_baseline ? 0 : scaled(zones, NEIGHBOURING);
  if (zone.is_top && known->low - both.low > leeway) both.low = known->low;
  if (!zone.is_top && both.high - known->high > leeway) both.high = known->high;
  if (gap_between(both, zone) > 0 || both.high - both.low > tallest_of(zones) ||
      !has_room(zones, both, 0, known))
    return false;
  *known = both;
  return true;
}

static void add_zone(rcv_zones *zones, rcv_zone zone, bool is_major) {
  if (rcv_max(-zone.low, zone.high) > scaled(zones, MAX_ZONE_POSITION)) return;
  /* Top zones follow the baseline in BlueValues, which must ascend. */
  if (zone.is_top && zone.low <= 0) return;
  size_t alike = 0;
  for (size_t i = 0; i < zones->count; i++) {
    if (merge(zones, &zones->items[i], zone)) return;
    alike += zones->items[i].is_top == zone.is_top;
  }
  const size_t max_counts[] = {RCV_MAX_BOTTOM_ZONES, RCV_MAX_TOP_ZONES};
  if (alike < max_counts[zone.is_top] &&
      has_room(zones, zone, is_major ? 0 : scaled(zones, MINOR_MARGIN), NULL))
    zones->items[zones->count++] = zone;
}

static int ascending(const void *first, const void *second) {
  const double a = *(const double *)first, b = *(const double *)second;
  return (a > b) - (a < b);
}

/* Finds the largest group of heights that fits in one zone. Of equal groups, the tightest wins. */
static size_t densest_run(const double *heights, size_t count, double tallest, size_t *first) {
  size_t best = 0;
  for (size_t from = 0, to = 0; from < count; from++) {
    while (to < count && heights[to] - heights[from] <= tallest) to++;
    if (to - from > best ||
        (to - from == best &&
         heights[to - 1] - heights[from] < heights[*first + best - 1] - heights[*first])) {
      best = to - from;
      *first = from;
    }
  }
  return best;
}

/* Returns the lowest height that a second letter confirms. A single letter that falls short is an
 * outlier. */
static double flat_height(const rcv_zones *zones, const double *heights, size_t count) {
  for (size_t i = 0; i + 1 < count; i++)
    if (heights[i + 1] - heights[i] <= scaled(zones, FLAT_SPREAD))
      return heights[i] - heights[0] <= scaled(zones, NEIGHBOURING) ? heights[0] : heights[i];
  return heights[0];
}

/* Returns the maximum height, leaving out the few letters of a large sample that stick out beyond
 * the rest. */
static double overshoot_height(const rcv_zones *zones, const double *heights, size_t count) {
  const double usual = heights[count - 1 - count / LETTERS_PER_OUTLIER];
  while (heights[count - 1] - usual > scaled(zones, NEIGHBOURING)) count--;
  return heights[count - 1];
}

void rcv_zones_add(rcv_zones *zones, double *heights, size_t count, bool is_top, bool is_major) {
  /* Bottoms are mirrored, so that overshoots always lie above the flat height. */
  const double sign = is_top ? 1 : -1;
  for (size_t i = 0; i < count; i++) heights[i] = sign * rcv_round(heights[i]);
  qsort(heights, count, sizeof *heights, ascending);
  size_t min_count = (size_t)ceil((double)count * (is_major ? MAJOR_SHARE : MINOR_SHARE));
  if (min_count < 2 && count > 1) min_count = 2;
  while (count) {
    size_t first = 0;
    const size_t run = densest_run(heights, count, tallest_of(zones), &first);
    if (run < min_count) return;
    /* Adding zero turns the mirror's -0 into 0. */
    const double flat = sign * flat_height(zones, heights + first, run) + 0.0;
    const double overshoot = sign * overshoot_height(zones, heights + first, run) + 0.0;
    add_zone(zones, (rcv_zone){rcv_min(flat, overshoot), rcv_max(flat, overshoot), is_top},
             is_major);
    count -= run;
    for (size_t i = first; i < count; i++) heights[i] = heights[i + run];
    if (min_count < MIN_LETTERS_FOR_FURTHER_ZONE) min_count = MIN_LETTERS_FOR_FURTHER_ZONE;
  }
}

double rcv_blue_scale(double units_per_em, double tallest) {
  const double pixels_per_unit =
      rcv_min(FLATTENED_BELOW_PIXELS / units_per_em, MAX_ZONE_PIXELS / tallest);
  return rcv_round(pixels_per_unit * 1e6) / 1e6; /* short in either format */
}

void rcv_zones_write(const rcv_zones *zones, rcv_font_hints *hints) {
  hints->blue_values.count = hints->other_blues.count = 0;
  double tallest = 1;
  for (size_t i = 0; i < zones->count; i++) {
    const rcv_zone zone = zones->items[i];
    rcv_hint_values *list = i == 0 || zone.is_top ? &hints->blue_values : &hints->other_blues;
    list->values[list->count++] = zone.low;
    list->values[list->count++] = zone.high;
    tallest = rcv_max(tallest, zone.high - zone.low);
  }
  qsort(hints->blue_values.values, hints->blue_values.count, sizeof(double), ascending);
  qsort(hints->other_blues.values, hints->other_blues.count, sizeof(double), ascending);
  hints->blue_scale = rcv_blue_scale(zones->units_per_em, tallest);
  hints->blue_shift = rcv_max(1, rcv_round(scaled(zones, BLUE_SHIFT)));
  hints->blue_fuzz = fuzz_of(zones);
}
