/* A glyph that is put together from others, and the ways to move and join them. */
#ifndef RCV_TEX_SKETCH_H
#define RCV_TEX_SKETCH_H

#include "tex/source.h"

/* In font units. Starts zeroed; free its outline. Failures stick in the source. */
typedef struct rcv_sketch {
  rcv_outline outline;
  double advance;
  double strut;         /* the height that TeX should give it although it has no ink */
  uint32_t glyph;       /* the font's glyph, for as long as this is nothing else; or 0 */
  uint32_t left, right; /* the glyphs whose kerning its two sides take, or 0 */
  bool is_supplied;     /* it stands in for something that the font lacks */
} rcv_sketch;

/* These replace the sketch, and return false if there is no ink: some fonts map what they lack to
 * blank glyphs. */
bool rcv_sketch_load(rcv_tex_source *source, uint32_t glyph, rcv_sketch *sketch);
bool rcv_sketch_load_run(rcv_tex_source *source, const rcv_tex_run *run, rcv_sketch *sketch);

void rcv_sketch_clear(rcv_sketch *sketch);

/* Sets `next` after the sketch, with the font's kerning. */
void rcv_sketch_follow(rcv_tex_source *source, rcv_sketch *sketch, const rcv_sketch *next);

/* Adds the ink of `other`, and keeps the advance and the kerning. */
void rcv_sketch_overlay(rcv_tex_source *source, rcv_sketch *sketch, const rcv_sketch *other,
                        rcv_point shift);

/* Keeps the advance. The font's kerning does not hold for the result. */
void rcv_sketch_transform(rcv_tex_source *source, rcv_sketch *sketch, rcv_transform transform);

/* The box of the ink with the font's slant taken out, as if it were sheared about the baseline. */
rcv_box rcv_sketch_upright_bounds(rcv_tex_source *source, const rcv_sketch *sketch);

/* Scales the upright ink into `box` and slants it again. A box whose `min` is the larger mirrors.
 */
void rcv_sketch_fit(rcv_tex_source *source, rcv_sketch *sketch, rcv_box box);

/* Adds a rectangle in the font's slant. */
void rcv_sketch_add_rule(rcv_tex_source *source, rcv_sketch *sketch, rcv_box box);

/* Removes the contours that lie wholly above `height`; false if that is none of them, or all. */
bool rcv_sketch_remove_above(rcv_tex_source *source, rcv_sketch *sketch, double height);

#endif
