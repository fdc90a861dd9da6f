#include "write/numbers.h"

#include <string.h>

#include "refit/refit.h"

int rcv_exact_places(const rcv_outline *outline) {
  /* A multiple of 2^-n has n decimals. */
  int places = 0;
  double grid = 1;
  for (size_t i = 0; i < outline->segments.count; i++) {
    const rcv_segment *segment = &outline->segments.items[i];
    for (size_t j = 1; j <= segment->degree; j++) {
      const rcv_point p = segment->p[j];
      while (grid > RCV_FINEST_GRID &&
             (rcv_round(p.x / grid) * grid != p.x || rcv_round(p.y / grid) * grid != p.y)) {
        grid /= 2;
        places++;
      }
    }
  }
  return places;
}

double rcv_written_advance(const rcv_draft *draft, double advance) {
  const double whole = rcv_round(advance), steps = 1 << RCV_ADVANCE_PLACES;
  const double tolerance = rcv_tolerance_in_units(draft->options->tolerance, draft->units_per_em);
  if (draft->options->fit != RCV_FIT_EXACT && fabs(advance - whole) <= tolerance) return whole;
  return rcv_round(advance * steps) / steps;
}

double rcv_height_or_top(const rcv_draft *draft, double stated, uint32_t letter) {
  const uint32_t glyph = rcv_font_map_character(draft->source, letter);
  if (stated != 0 || glyph == 0) return stated;
  return rcv_round(draft->glyphs[glyph].bounds.max.y / draft->scale);
}

rcv_version_text rcv_version_number(const char *version) {
  static const char digits[] = "0123456789";
  rcv_version_text number = {{0}};
  version += strcspn(version, digits);
  size_t length = strspn(version, digits);
  if (version[length] == '.' && strspn(version + length + 1, digits) > 0)
    length += 1 + strspn(version + length + 1, digits);
  memcpy(number.text, version, length < sizeof number.text ? length : sizeof number.text - 1);
  return number;
}
