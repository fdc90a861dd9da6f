/* A run of glyphs to shape with both fonts, and the settings to shape it under. */
#ifndef RCV_DIFF_PROBE_H
#define RCV_DIFF_PROBE_H

#include "diff/features.h"
#include "layout/samples/samples.h"

typedef struct rcv_probe {
  rcv_language_system system;
  uint32_t feature;
  rcv_layout_sample sample;
  uint32_t glyphs[RCV_MAX_SEQUENCE_GLYPHS]; /* the first font's */
} rcv_probe;

/* Each font's sampler of each table. */
typedef struct rcv_samplers {
  rcv_sampler of[2][RCV_LAYOUT_TABLE_COUNT];
} rcv_samplers;

/* The first font's id for a glyph of either font, or RCV_NO_PARTNER if it is not in both. */
static inline uint32_t rcv_shared_glyph(const rcv_sides *sides, size_t font, uint32_t glyph) {
  const rcv_side *side = &sides->of[font];
  const uint32_t partner = glyph < side->glyph_count ? side->glyphs[glyph].partner : RCV_NO_PARTNER;
  return font == 0 && partner != RCV_NO_PARTNER ? glyph : partner;
}

#endif
