/* Alignment zones, from the heights at which letters end. */
#ifndef RCV_HINT_ZONES_H
#define RCV_HINT_ZONES_H

#include "hint/hints.h"

/* BlueValues holds the baseline and six top zones; OtherBlues holds five bottom zones. */
enum { RCV_MAX_TOP_ZONES = 6, RCV_MAX_BOTTOM_ZONES = 6 };

typedef struct rcv_zone {
  double low, high;
  bool is_top;
} rcv_zone;

typedef struct rcv_zones {
  double units_per_em;
  size_t count;
  rcv_zone items[RCV_MAX_TOP_ZONES + RCV_MAX_BOTTOM_ZONES];
} rcv_zones;

/* Starts with the baseline, which every font gets. */
void rcv_zones_init(rcv_zones *zones, double units_per_em);

/* Adds zones where many of the heights agree, as far as earlier zones leave room. Reorders and
 * changes `heights`. */
void rcv_zones_add(rcv_zones *zones, double *heights, size_t count, bool is_top, bool is_major);

/* Returns the BlueScale of a font whose tallest zone has this height. */
double rcv_blue_scale(double units_per_em, double tallest);

/* Sets BlueValues, OtherBlues, BlueScale, BlueShift and BlueFuzz. */
void rcv_zones_write(const rcv_zones *zones, rcv_font_hints *hints);

#endif
