/* What a font says about itself: its names, its style and its font-wide metrics. */
#ifndef RCV_LOAD_NAMES_DESCRIPTION_H
#define RCV_LOAD_NAMES_DESCRIPTION_H

#include <recurve/font.h>

/* What PostScript dictionaries, AFM and UFO say about a font. Text is UTF-8, never NULL, and not
 * escaped; rcv_font_info's PostScript name is already a valid one. Lengths are in font units. */
typedef struct rcv_font_metadata {
  const char *full_name, *weight_name, *version, *copyright, *trademark;
  const char *designer, *manufacturer, *license, *license_url;
  double italic_angle;
  double underline_top, underline_thickness;
  double cap_height, x_height; /* 0 where unknown */
  uint16_t weight_class, width_class, embedding_flags;
  bool is_bold, is_italic, is_fixed_pitch, is_symbol;
} rcv_font_metadata;

typedef struct rcv_description {
  rcv_font_info info; /* the public part */
  rcv_font_metadata metadata;
} rcv_description;

#endif
