/* What one font has for TeX: its glyph for a character, also under a feature, and its measures. */
#ifndef RCV_TEX_SOURCE_H
#define RCV_TEX_SOURCE_H

#include "load/kerning.h"
#include "spec/encodings/tex_encodings.h"
#include "write/type1/names.h"

/* A set of these is a variant of the font. The two kinds of figures exclude each other. */
enum {
  RCV_TEX_SMALL_CAPS = 1,
  RCV_TEX_OLDSTYLE = 2,
  RCV_TEX_LINING = 4,
  RCV_TEX_VARIANT_COUNT = 6
};
typedef unsigned rcv_tex_variant;

/* Lengths are in font units. A failure sticks in `status`, and later calls then find nothing. */
typedef struct rcv_tex_source {
  rcv_font *font;
  rcv_tex_variant features; /* those that the font has */
  double em, x_height, cap_height, space;
  double slant; /* the step to the right for each unit upwards */
  bool is_monospaced;
  rcv_type1_names names;
  hb_font_t *shaper;
  hb_buffer_t *buffer;
  rcv_outline scratch;
  rcv_status status;
  rcv_error *error;
} rcv_tex_source;

/* The caller closes the source, also on failure. */
rcv_status rcv_tex_source_open(rcv_tex_source *source, rcv_font *font, rcv_error *error);
void rcv_tex_source_close(rcv_tex_source *source);

/* The font's own glyph for a character of spec/tex_encodings.h, or 0. */
uint32_t rcv_tex_own_glyph(rcv_tex_source *source, uint32_t character);

/* The glyph that a variant puts in the place of the character's own, or 0. */
uint32_t rcv_tex_variant_glyph(rcv_tex_source *source, uint32_t character, rcv_tex_variant variant);

/* Glyphs that are set one after the other. */
enum { RCV_TEX_LONGEST_RUN = 4 };
typedef struct rcv_tex_run {
  uint32_t glyphs[RCV_TEX_LONGEST_RUN]; /* 0 after the last */
} rcv_tex_run;

/* What the font's default features make of ASCII text; empty if it lacks a letter. */
rcv_tex_run rcv_tex_shape(rcv_tex_source *source, const char *text);

/* As rcv_font_load_glyph. False for glyph 0 and after a failure. */
bool rcv_tex_load(rcv_tex_source *source, uint32_t glyph, rcv_outline *outline, double *advance);

/* Fills the empty `pairs` with the kerning among the `wanted` glyphs. */
rcv_status rcv_tex_read_pairs(rcv_font *font, const bool *wanted, rcv_kerning_pairs *pairs,
                              rcv_error *error);

double rcv_tex_kerning_between(rcv_tex_source *source, uint32_t left, uint32_t right);

#endif
