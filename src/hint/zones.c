#include "hint/zones.h"

/* In thousandths of an em. */
static const double TALLEST_ZONE = 25; /* overshoots are 10 to 20 */
static const double FLAT_SPREAD = 4;   /* heights this close were meant to be the same */
static const double BLUE_FUZZ = 1, BLUE_SHIFT = 7;
static const double FARTHEST_ZONE = 1900; /* within 16 bits at the largest em */

/* Overshoots are flattened below this size: the formats' default, which assumes a 1000-unit em. */
static const double FLATTENED_BELOW_PIXELS = 39.625;

/* Pixels that the tallest zone may cover while it is flattened. The formats require under 1. */
static const double TALLEST_IN_PIXELS = 0.99;

/* A zone needs a quarter of a sample's letters; one after the first needs this many too. */
enum { SHARE_DIVISOR = 4, LEAST_FOR_FURTHER_ZONE = 5 };

static double scaled(const rcv_zones *zones, double thousandths) {
  return thousandths * zones->units_per_em / 1000;
}

static double fuzz_of(const rcv_zones *zones) { return rcv_round(scaled(zones, BLUE_FUZZ)); }

void rcv_zones_init(rcv_zones *zones, double units_per_em) {
  *zones = (rcv_zones){.units_per_em = units_per_em, .count = 1};
}

/* The formats keep zones 2 BlueFuzz + 1 apart. */
static bool collide(const rcv_zones *zones, rcv_zone a, rcv_zone b) {
  const double gap = 2 * fuzz_of(zones) + 1;
  return a.low < b.high + gap && b.low < a.high + gap;
}

/* The first zone but for `except` that `zone` runs into, or NULL. */
static rcv_zone *obstacle(rcv_zones *zones, rcv_zone zone, const rcv_zone *except) {
  for (size_t i = 0; i < zones->count; i++)
    if (&zones->items[i] != except && collide(zones, zones->items[i], zone))
      return &zones->items[i];
  return NULL;
}

/* The flat side hardly moves: renderers would make the letters that end on it overshoot. */
static void widen(rcv_zones *zones, rcv_zone *known, rcv_zone zone) {
  rcv_zone both = {rcv_min(known->low, zone.low), rcv_max(known->high, zone.high), zone.is_top};
  const double spread = scaled(zones, FLAT_SPREAD);
  if (zone.is_top && known->low - both.low > spread) both.low = known->low;
  if (!zone.is_top && (known == zones->items || both.high - known->high > spread))
    both.high = known->high;
  if (both.high - both.low <= rcv_round(scaled(zones, TALLEST_ZONE)) + 1 &&
      !obstacle(zones, both, known))
    *known = both;
}

static void add_zone(rcv_zones *zones, rcv_zone zone) {
  if (rcv_max(-zone.low, zone.high) > scaled(zones, FARTHEST_ZONE)) return;
  /* Top zones follow the baseline in BlueValues, which must ascend. */
  if (zone.is_top && zone.low <= 0) return;
  rcv_zone *known = obstacle(zones, zone, NULL);
  if (known) {
    if (known->is_top == zone.is_top) widen(zones, known, zone);
    return;
  }
  size_t alike = 0;
  for (size_t i = 0; i < zones->count; i++) alike += zones->items[i].is_top == zone.is_top;
  const size_t room[] = {RCV_MOST_BOTTOM_ZONES, RCV_MOST_TOP_ZONES};
  if (alike < room[zone.is_top]) zones->items[zones->count++] = zone;
}

static int ascending(const void *first, const void *second) {
  const double a = *(const double *)first, b = *(const double *)second;
  return (a > b) - (a < b);
}

/* The most heights that fit in one zone; of equals, the closest together. */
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

void rcv_zones_add(rcv_zones *zones, double *heights, size_t count, bool is_top) {
  /* Bottoms are mirrored, so that overshoots always lie above the flat height. */
  const double sign = is_top ? 1 : -1;
  for (size_t i = 0; i < count; i++) heights[i] = sign * rcv_round(heights[i]);
  qsort(heights, count, sizeof *heights, ascending);
  size_t least = (count + SHARE_DIVISOR - 1) / SHARE_DIVISOR;
  if (least < 2 && count > 1) least = 2;
  while (count) {
    size_t first = 0;
    const size_t run = densest_run(heights, count, scaled(zones, TALLEST_ZONE), &first);
    if (run < least) return;
    /* The odd letter that falls short does not set the flat height. */
    size_t flat = first;
    while (heights[first + (run - 1) / SHARE_DIVISOR] - heights[flat] > scaled(zones, FLAT_SPREAD))
      flat++;
    /* Adding zero turns the mirror's -0 into 0. */
    const double a = sign * heights[flat] + 0.0, b = sign * heights[first + run - 1] + 0.0;
    add_zone(zones, (rcv_zone){rcv_min(a, b), rcv_max(a, b), is_top});
    count -= run;
    for (size_t i = first; i < count; i++) heights[i] = heights[i + run];
    if (least < LEAST_FOR_FURTHER_ZONE) least = LEAST_FOR_FURTHER_ZONE;
  }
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
  const double pixels_per_unit =
      rcv_min(FLATTENED_BELOW_PIXELS / zones->units_per_em, TALLEST_IN_PIXELS / tallest);
  hints->blue_scale = rcv_round(pixels_per_unit * 1e6) / 1e6; /* short in either format */
  hints->blue_shift = rcv_max(1, rcv_round(scaled(zones, BLUE_SHIFT)));
  hints->blue_fuzz = fuzz_of(zones);
}
