/* The way of a TrueType source into TrueType output. Its glyphs keep their points, components and
 * bytecode, and skip the stages of convert/glyphs.h. An instance's points are moved and rounded. */
#ifndef RCV_CONVERT_KEPT_GLYPHS_H
#define RCV_CONVERT_KEPT_GLYPHS_H

#include "convert/glyphs.h"

/* Whether the font is TrueType, and neither it nor the options call for new outlines. */
bool rcv_can_keep_points(const rcv_font *font, const rcv_convert_options *options);

/* As rcv_glyph_set_build. Each glyph's bytes are its finished description for `glyf`. */
rcv_status rcv_glyph_set_keep(rcv_glyph_set *set, const rcv_draft *draft, rcv_error *error);

#endif
