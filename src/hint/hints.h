/* PostScript hints: alignment zones and standard widths for a font, stems for each glyph. */
#ifndef RCV_HINT_HINTS_H
#define RCV_HINT_HINTS_H

#include "load/font.h"

enum { RCV_MOST_STEMS = 96, RCV_MOST_HINT_VALUES = 14 };

/* Whole numbers in ascending order, as absolute values. */
typedef struct rcv_hint_values {
  size_t count;
  double values[RCV_MOST_HINT_VALUES];
} rcv_hint_values;

/* The hinting entries of a Private dictionary, within both formats' limits. */
typedef struct rcv_font_hints {
  double units_per_em;
  rcv_hint_values blue_values, other_blues, stem_snap_h, stem_snap_v;
  double blue_scale, blue_shift, blue_fuzz;
  double std_hw, std_vw; /* 0 where none was found */
  uint32_t language_group;
} rcv_font_hints;

/* As Type 2 writes it: a top ghost has width -20 and `edge` at the glyph's edge; a bottom ghost has
 * width -21 and `edge` 21 above it. */
typedef struct rcv_stem {
  double edge, width;
} rcv_stem;

/* The stems in force from a segment's end points on, until the next mask. */
typedef struct rcv_hint_mask {
  size_t segment;
  bool before_move;                   /* it also governs the move that starts this contour */
  uint8_t active[RCV_MOST_STEMS / 8]; /* bit 0x80 of byte 0 is stem 0 */
} rcv_hint_mask;

/* Horizontal stems come first, then vertical ones, each in Type 2 order. With no masks, all are
 * always in force. Masks ascend; the first stands before the first move, and none at a closing
 * line. */
typedef struct rcv_glyph_hints {
  size_t horizontal_count, vertical_count;
  rcv_stem stems[RCV_MOST_STEMS];
  const rcv_hint_mask *masks;
  size_t mask_count;
} rcv_glyph_hints;

/* Measures the font, for outlines scaled to `units_per_em`. */
rcv_status rcv_font_hints_derive(rcv_font *font, double units_per_em, rcv_font_hints *hints,
                                 rcv_error *error);

/* Scratch space for one thread; NULL when memory runs out. `font_hints` must outlive it. */
typedef struct rcv_hinter rcv_hinter;
rcv_hinter *rcv_hinter_create(const rcv_font_hints *font_hints);
void rcv_hinter_destroy(rcv_hinter *hinter);

/* Hints an outline as it will be written. `*hints` is valid until the hinter's next glyph. */
rcv_status rcv_hint_glyph(rcv_hinter *hinter, const rcv_outline *outline,
                          const rcv_glyph_hints **hints, rcv_error *error);

#endif
