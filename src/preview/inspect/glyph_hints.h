/* The zones and stems that a conversion to OpenType gives one glyph. */
#ifndef RCV_PREVIEW_INSPECT_GLYPH_HINTS_H
#define RCV_PREVIEW_INSPECT_GLYPH_HINTS_H

#include <recurve/inspect.h>

#include "convert/shape.h"
#include "load/postscript/hint_data.h"

/* Two lists of zones have two values for each. */
enum { RCV_MAX_HINT_SPANS = RCV_MAX_HINT_VALUES + RCV_MAX_STEMS };

/* The shape is cubic, in the font's units, and was made with `keeps_hints`. Zones come first. */
rcv_status rcv_list_glyph_hints(rcv_font *font, const rcv_shape *shape,
                                rcv_hint_span spans[RCV_MAX_HINT_SPANS], size_t *count,
                                rcv_error *error);

#endif
