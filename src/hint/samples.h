/* Which glyphs to measure: groups of letters that share their heights or their stems. */
#ifndef RCV_HINT_SAMPLES_H
#define RCV_HINT_SAMPLES_H

#include "hint/stems.h"

enum { RCV_MAX_SAMPLE_GLYPHS = 48, RCV_MAX_SAMPLES = 48 };

/* What a sample is measured for, as flags. */
typedef enum rcv_sample_use {
  RCV_SAMPLE_TOPS = 1,
  RCV_SAMPLE_BOTTOMS = 2,
  RCV_SAMPLE_STEMS = 4
} rcv_sample_use;

typedef struct rcv_sample {
  unsigned uses;
  bool is_major; /* of the font's main script, or Latin */
  size_t count;
  uint32_t glyphs[RCV_MAX_SAMPLE_GLYPHS];
} rcv_sample;

typedef struct rcv_hint_samples {
  size_t count;
  rcv_sample items[RCV_MAX_SAMPLES]; /* none is empty, and the most important come first */
  bool is_ideographic;               /* most of the font's letters are */
} rcv_hint_samples;

bool rcv_script_is_ideographic(hb_script_t script);

void rcv_choose_samples(const rcv_font *font, rcv_script_choice choice, rcv_hint_samples *samples);

/* Whether a sample's outer contours run clockwise, so that it must be reversed to find stems. */
bool rcv_sample_is_clockwise(const rcv_outline *outline);

/* As rcv_find_stems, for a font whose standard widths are not known yet. */
bool rcv_find_sample_stems(const rcv_outline *outline, rcv_stem_axis axis,
                           const rcv_font_hints *font, rcv_stem_set *set);

#endif
