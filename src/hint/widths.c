#include "hint/widths.h"

/* The thresholds in this file are empirical judgements of letter shapes, and no format sets them.
 * tools/bench/hints.py and hint_distortion.c measure what a change does. */

/* Widths are one family within this share of each other, or this many thousandths of an em. Snap
 * widths that are closer only make a renderer's choice erratic. */
static const double FAMILY_SHARE = 0.05, FAMILY_SPREAD = 4;

/* A common family has this share of a sample's length of stem. */
static const double COMMON_SHARE = 0.2;

/* StemSnapH and StemSnapV may hold 12 widths each, but a few common ones serve better. */
enum { MAX_SNAPS = 6 };

void rcv_width_tally_add(rcv_width_tally *tally, const rcv_stem_set *stems) {
  for (size_t i = 0; i < stems->band_count; i++) {
    const rcv_band *band = &stems->bands[i];
    const double width = rcv_round(band->high - band->low);
    if (band->length == 0 || width < 1) continue;
    size_t at = 0;
    while (at < tally->count && tally->items[at].width != width) at++;
    if (at == RCV_MAX_WIDTHS) continue;
    if (at == tally->count) {
      tally->items[tally->count].width = width;
      tally->items[tally->count++].length = 0;
    }
    tally->items[at].length += band->length;
  }
}

static bool are_alike(double a, double b, double unit) {
  return fabs(a - b) <= rcv_max(FAMILY_SHARE * rcv_min(a, b), FAMILY_SPREAD * unit);
}

/* Removes the family of similar widths whose stems are longest in total. Returns that total, and
 * sets `*width` to the family's commonest width. */
static double take_family(rcv_width_tally *tally, double unit, double *width) {
  double max_length = 0, center = 0;
  for (size_t i = 0; i < tally->count; i++) {
    double length = 0;
    for (size_t j = 0; j < tally->count; j++)
      if (are_alike(tally->items[i].width, tally->items[j].width, unit))
        length += tally->items[j].length;
    if (length > max_length) {
      max_length = length;
      center = tally->items[i].width;
    }
  }
  double longest = 0;
  size_t kept = 0;
  for (size_t i = 0; i < tally->count; i++) {
    if (!are_alike(tally->items[i].width, center, unit)) {
      tally->items[kept++] = tally->items[i];
    } else if (tally->items[i].length > longest) {
      longest = tally->items[i].length;
      *width = tally->items[i].width;
    }
  }
  tally->count = kept;
  return max_length;
}

static void add_snap(rcv_hint_values *snaps, double width, double unit) {
  for (size_t i = 0; i < snaps->count; i++)
    if (are_alike(snaps->values[i], width, unit)) return;
  size_t at = snaps->count++;
  for (; at > 0 && snaps->values[at - 1] > width; at--) snaps->values[at] = snaps->values[at - 1];
  snaps->values[at] = width;
}

void rcv_width_tally_take(rcv_width_tally *tally, double unit, rcv_hint_values *snaps,
                          double *standard) {
  double total = 0;
  for (size_t i = 0; i < tally->count; i++) total += tally->items[i].length;
  while (tally->count && snaps->count < MAX_SNAPS) {
    double width = 0;
    const double length = take_family(tally, unit, &width);
    if (snaps->count && length < COMMON_SHARE * total) break;
    if (!snaps->count) *standard = width;
    add_snap(snaps, width, unit);
  }
  tally->count = 0;
}
