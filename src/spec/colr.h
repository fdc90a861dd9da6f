/* The layout of the COLR table, versions 0 and 1. Each name that ends in _AT is a field's offset.
 */
#ifndef RCV_SPEC_COLR_H
#define RCV_SPEC_COLR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
  RCV_COLR_NUM_BASE_GLYPH_RECORDS_AT = 2,
  RCV_COLR_BASE_GLYPH_RECORDS_AT = 4,
  RCV_COLR_LAYER_RECORDS_AT = 8,
  RCV_COLR_NUM_LAYER_RECORDS_AT = 12,
  RCV_COLR_BASE_GLYPH_LIST_AT = 14,
  RCV_COLR_LAYER_LIST_AT = 18,
  RCV_COLR_CLIP_LIST_AT = 22,
  RCV_COLR_VAR_INDEX_MAP_AT = 26,
  RCV_COLR_VARIATION_STORE_AT = 30
};

/* A format that can vary is followed by its variable twin, which ends with a varIndexBase. */
typedef enum rcv_colr_format {
  RCV_COLR_LAYERS = 1,
  RCV_COLR_SOLID = 2,
  RCV_COLR_LINEAR_GRADIENT = 4,
  RCV_COLR_RADIAL_GRADIENT = 6,
  RCV_COLR_SWEEP_GRADIENT = 8,
  RCV_COLR_GLYPH = 10,
  RCV_COLR_COLR_GLYPH = 11,
  RCV_COLR_TRANSFORM = 12,
  RCV_COLR_TRANSLATE = 14,
  RCV_COLR_SCALE = 16,
  RCV_COLR_SCALE_AROUND_CENTER = 18,
  RCV_COLR_SCALE_UNIFORM = 20,
  RCV_COLR_SCALE_UNIFORM_AROUND_CENTER = 22,
  RCV_COLR_ROTATE = 24,
  RCV_COLR_ROTATE_AROUND_CENTER = 26,
  RCV_COLR_SKEW = 28,
  RCV_COLR_SKEW_AROUND_CENTER = 30,
  RCV_COLR_COMPOSITE = 32
} rcv_colr_format;

/* Within a paint. Most start with the 24-bit offset of a child paint or of a ColorLine. */
enum {
  RCV_COLR_CHILD_AT = 1,
  RCV_COLR_VALUES_AT = 4,
  RCV_COLR_NUM_LAYERS_AT = 1,
  RCV_COLR_FIRST_LAYER_INDEX_AT = 2,
  RCV_COLR_SOLID_PALETTE_INDEX_AT = 1,
  RCV_COLR_SOLID_ALPHA_AT = 3,
  RCV_COLR_GLYPH_ID_AT = 4,
  RCV_COLR_COLR_GLYPH_ID_AT = 1,
  RCV_COLR_AFFINE_AT = 4,
  RCV_COLR_COMPOSITE_MODE_AT = 4,
  RCV_COLR_BACKDROP_AT = 5
};

/* Within a ColorLine, a ColorStop, the ClipList, a Clip and a ClipBox. */
enum {
  RCV_COLR_NUM_STOPS_AT = 1,
  RCV_COLR_STOPS_AT = 3,
  RCV_COLR_STOP_PALETTE_INDEX_AT = 2,
  RCV_COLR_STOP_ALPHA_AT = 4,
  RCV_COLR_STOP_VAR_INDEX_AT = 6,
  RCV_COLR_NUM_CLIPS_AT = 1,
  RCV_COLR_CLIPS_AT = 5,
  RCV_COLR_CLIP_END_GLYPH_AT = 2,
  RCV_COLR_CLIP_BOX_AT = 4,
  RCV_COLR_CLIP_BOX_VALUES_AT = 1
};

enum {
  RCV_COLR_LIST_COUNT_SIZE = 4,        /* of the BaseGlyphList and the LayerList */
  RCV_COLR_BASE_GLYPH_RECORD_SIZE = 6, /* in both versions */
  RCV_COLR_LAYER_RECORD_SIZE = 4,      /* in both versions */
  RCV_COLR_STOP_SIZE = 6,
  RCV_COLR_VAR_STOP_SIZE = 10,
  RCV_COLR_CLIP_SIZE = 7,
  RCV_COLR_VAR_CLIP_BOX_FORMAT = 2,
  RCV_COLR_CLIP_BOX_VALUES = 4,
  RCV_COLR_AFFINE_VALUES = 6,
  RCV_COLR_MAX_VALUES = 6,
  RCV_COLR_FOREGROUND = 0xFFFF, /* the palette index of the text's own colour */
  RCV_COLR_MAX_DEPTH = 64       /* our limit, which is also HarfBuzz's */
};

#define RCV_COLR_NO_VARIATION UINT32_MAX

static inline bool rcv_colr_is_variable(uint32_t format) {
  return format % 2 == 1 && format > RCV_COLR_SOLID && format != RCV_COLR_COLR_GLYPH &&
         format < RCV_COLR_COMPOSITE;
}

/* The static twin of a variable format, or else the format itself. */
static inline rcv_colr_format rcv_colr_static_format(uint32_t format) {
  return (rcv_colr_format)(format - rcv_colr_is_variable(format));
}

/* How many 16-bit values a paint of this format has at RCV_COLR_VALUES_AT. */
static inline size_t rcv_colr_value_count(uint32_t format) {
  static const uint8_t counts[RCV_COLR_COMPOSITE + 1] = {[RCV_COLR_LINEAR_GRADIENT] = 6,
                                                         [RCV_COLR_RADIAL_GRADIENT] = 6,
                                                         [RCV_COLR_SWEEP_GRADIENT] = 4,
                                                         [RCV_COLR_TRANSLATE] = 2,
                                                         [RCV_COLR_SCALE] = 2,
                                                         [RCV_COLR_SCALE_AROUND_CENTER] = 4,
                                                         [RCV_COLR_SCALE_UNIFORM] = 1,
                                                         [RCV_COLR_SCALE_UNIFORM_AROUND_CENTER] = 3,
                                                         [RCV_COLR_ROTATE] = 1,
                                                         [RCV_COLR_ROTATE_AROUND_CENTER] = 3,
                                                         [RCV_COLR_SKEW] = 2,
                                                         [RCV_COLR_SKEW_AROUND_CENTER] = 4};
  return format <= RCV_COLR_COMPOSITE ? counts[rcv_colr_static_format(format)] : 0;
}

#endif
