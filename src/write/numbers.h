/* Numbers as the formats need them. */
#ifndef RCV_WRITE_NUMBERS_H
#define RCV_WRITE_NUMBERS_H

#include "write/writer.h"

/* The fewest decimals that give every coordinate of a refitted outline exactly. */
int rcv_exact_places(const rcv_outline *outline);

/* Advances that are not whole are multiples of 2^-RCV_ADVANCE_PLACES, so that this many decimals
 * hold them too. That keeps an em of 16,384 exact when it is scaled to 1000. */
enum { RCV_ADVANCE_PLACES = 11 };

/* Returns the advance rounded to a whole number, unless that would exceed the tolerance or the
 * fit is exact. */
double rcv_written_advance(const rcv_draft *draft, double advance);

/* Returns the height that the font states or, if that is 0, the top of `letter`, in the source's
 * units. */
double rcv_height_or_top(const rcv_draft *draft, double stated, uint32_t letter);

/* The whole-number box around a box. */
static inline rcv_box rcv_box_on_grid(rcv_box box) {
  return (rcv_box){{floor(box.min.x), floor(box.min.y)}, {ceil(box.max.x), ceil(box.max.y)}};
}

typedef struct rcv_version_text {
  char text[16];
} rcv_version_text;

/* "2.37" from "Version 2.37; ttfautohint"; empty if there is no number. */
rcv_version_text rcv_version_number(const char *version);

#endif
