/* PostScript hints as a font holds them: zones and standard widths in a Private DICT, and stems,
 * masks and flex in each glyph. They are read from a source, or derived, and then written. */
#ifndef RCV_LOAD_POSTSCRIPT_HINT_DATA_H
#define RCV_LOAD_POSTSCRIPT_HINT_DATA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
  RCV_MAX_STEMS = 96,
  RCV_MAX_HINT_VALUES = 14,
  RCV_MAX_OTHER_BLUES = 10,
  RCV_MAX_STEM_SNAPS = 12
};

/* The widths that mark a ghost, in font units whatever the em. */
enum { RCV_TOP_GHOST_WIDTH = 20, RCV_BOTTOM_GHOST_WIDTH = 21 };

/* Absolute values. Derived ones are whole numbers in ascending order. */
typedef struct rcv_hint_values {
  size_t count;
  double values[RCV_MAX_HINT_VALUES];
} rcv_hint_values;

/* The hinting entries of a Private DICT, within both formats' limits. */
typedef struct rcv_font_hints {
  double units_per_em;
  rcv_hint_values blue_values, other_blues, family_blues, family_other_blues;
  rcv_hint_values stem_snap_h, stem_snap_v;
  double blue_scale, blue_shift, blue_fuzz;
  double std_hw, std_vw; /* 0 where there is none */
  double expansion_factor;
  uint32_t language_group;
  bool force_bold;
} rcv_font_hints;

/* What a Private DICT without entries means, in both formats. */
static inline rcv_font_hints rcv_default_font_hints(void) {
  return (rcv_font_hints){
      .blue_scale = 0.039625, .blue_shift = 7, .blue_fuzz = 1, .expansion_factor = 0.06};
}

/* As Type 2 writes it: a top ghost has width -20 and `edge` at the glyph's edge; a bottom ghost has
 * width -21 and `edge` 21 above it. */
typedef struct rcv_stem {
  double edge, width;
} rcv_stem;

/* What a region adds to a stem's `edge`, and to `edge + width`. */
typedef struct rcv_stem_delta {
  double start, end;
} rcv_stem_delta;

/* A set of a glyph's stems has a bit for each: bit 0x80 of byte 0 is stem 0. */
enum { RCV_STEM_MASK_BYTES = RCV_MAX_STEMS / 8 };

static inline bool rcv_mask_has_stem(const uint8_t *mask, size_t stem) {
  return (mask[stem / 8] & 0x80 >> stem % 8) != 0;
}

static inline void rcv_mask_add_stem(uint8_t *mask, size_t stem) {
  mask[stem / 8] |= (uint8_t)(0x80 >> stem % 8);
}

/* The stems in force from a segment's end points on, until the next mask. */
typedef struct rcv_hint_mask {
  size_t segment;
  bool before_move; /* it also governs the move that starts this contour */
  uint8_t active[RCV_STEM_MASK_BYTES];
} rcv_hint_mask;

/* Stems whose gaps are to be kept in proportion. */
typedef struct rcv_counter_mask {
  uint8_t stems[RCV_STEM_MASK_BYTES];
} rcv_counter_mask;

/* Two curves that are drawn as one line while they are shallower than `depth`. */
typedef struct rcv_flex {
  size_t segment; /* the first of the two */
  double depth;   /* in hundredths of a pixel */
} rcv_flex;

/* Horizontal stems come first, then vertical ones, each in Type 2 order. With no masks, all are
 * always in force. Masks ascend; the first stands before the first move, and none at a closing
 * line or inside a flex. Counter masks come in order of priority, and flexes ascend. */
typedef struct rcv_glyph_hints {
  size_t horizontal_count, vertical_count;
  rcv_stem stems[RCV_MAX_STEMS];
  const rcv_hint_mask *masks;
  size_t mask_count;
  const rcv_counter_mask *counter_masks;
  size_t counter_mask_count;
  const rcv_flex *flexes;
  size_t flex_count;
  const rcv_stem_delta *deltas; /* one for each stem and region of a varied outline, or NULL */
} rcv_glyph_hints;

#endif
