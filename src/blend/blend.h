/* Masters on their grid, and what one glyph or one value comes to between them. */
#ifndef RCV_BLEND_BLEND_H
#define RCV_BLEND_BLEND_H

#include <recurve/blend.h>

#include "curve/checks.h"
#include "outline/outline.h"
#include "text/text_block.h"

typedef struct rcv_blend_axis {
  double values[RCV_MAX_NODES]; /* ascending */
  size_t count;
} rcv_blend_axis;

typedef struct rcv_blend_master {
  rcv_master given;
  double scale;        /* to the blend's units */
  uint32_t glyph;      /* the one to blend next */
  rcv_outline outline; /* of that glyph */
  rcv_text_block text; /* while a picture is drawn */
} rcv_blend_master;

struct rcv_blend {
  rcv_blend_axis u, v;
  size_t count;
  double units_per_em;
  rcv_blend_master *masters; /* in the order of an rcv_grid */
  rcv_point3 *values;        /* one for each master, in its units */
};

rcv_status rcv_blend_check_position(const rcv_blend *blend, rcv_blend_position position,
                                    rcv_error *error);

/* Blends the `values`, and overwrites them. */
rcv_status rcv_blend_values(rcv_blend *blend, rcv_blend_position position, rcv_point3 *value,
                            rcv_error *error);

/* Blends each master's `glyph`. */
rcv_status rcv_blend_glyphs(rcv_blend *blend, rcv_blend_position position, rcv_outline *outline,
                            double *advance, rcv_error *error);

/* Such as "400", or "400:75" for a blend with two axes; with a terminator. */
void rcv_blend_name_position(const rcv_blend *blend, rcv_blend_position position, rcv_buffer *name);

#endif
