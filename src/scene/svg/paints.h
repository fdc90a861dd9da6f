/* The paints of colour glyphs in SVG: the calls of rcv_vector_format, whose state is an
 * rcv_svg_markup. */
#ifndef RCV_SCENE_SVG_PAINTS_H
#define RCV_SCENE_SVG_PAINTS_H

#include "scene/svg/markup.h"
#include "scene/vector_format.h"

extern const rcv_vector_format rcv_svg_vector_format;

#endif
