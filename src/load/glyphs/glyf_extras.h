/* The parts of a glyph description that drawing it does not need, but copying it does. */
#ifndef RCV_LOAD_GLYPHS_GLYF_EXTRAS_H
#define RCV_LOAD_GLYPHS_GLYF_EXTRAS_H

#include "load/glyphs/glyf.h"

/* What follows a description's contour ends or components, apart from its points. */
typedef struct rcv_glyf_extras {
  size_t start;                /* in the description's `data` */
  bool has_instruction_length; /* false only for a composite glyph without instructions */
  rcv_bytes instructions;      /* none if they are cut short */
  bool has_overlap_simple;
} rcv_glyf_extras;

rcv_glyf_extras rcv_glyf_read_extras(const rcv_glyph_description *description);

#endif
