/* Glyphs between compatible masters, such as the weights of a family.
 *
 * Each point and each advance follows the polynomial through its values in the masters: a straight
 * line for two, and the tensor product for a full grid on two axes. At a master's own position the
 * result is that master, exactly. Lengths are in the first master's units. A glyph whose masters
 * do not match is RCV_ERROR_UNSUPPORTED, and the message says where they differ. */
#ifndef RECURVE_BLEND_H
#define RECURVE_BLEND_H

#include "font.h"
#include "output.h"
#include "picture.h"

RCV_BEGIN_DECLS

/* With one axis, leave `v` at 0. */
typedef struct rcv_blend_position {
  double u, v;
} rcv_blend_position;

typedef struct rcv_master {
  rcv_font *font;
  rcv_blend_position position;
  const char *name; /* for messages; NULL means the font's PostScript name */
} rcv_master;

typedef struct rcv_blend_options {
  size_t size;
  rcv_picture_format format;
  double font_size;     /* pixels to the em; 128 by default */
  const char *features; /* "-kern,smcp", or NULL */
} rcv_blend_options;

/* Serves one thread at a time, as its fonts do. */
typedef struct rcv_blend rcv_blend;

RCV_API void rcv_blend_options_init(rcv_blend_options *options, size_t size);

/* Two or more masters in any order, at up to 31 positions on each axis. Their fonts and names must
 * outlive the blend. */
RCV_API rcv_status rcv_blend_create(const rcv_master *masters, size_t count, rcv_blend **blend,
                                    rcv_error *error);
RCV_API void rcv_blend_destroy(rcv_blend *blend);

/* Replaces `outline`. Each master finds `glyph` as rcv_font_find_glyph does. `advance` may be NULL.
 */
RCV_API rcv_status rcv_blend_load_glyph(rcv_blend *blend, const char *glyph,
                                        rcv_blend_position position, rcv_outline *outline,
                                        double *advance, rcv_error *error);

/* A picture of the UTF-8 text at each position, one below the other. Every master shapes the text,
 * so kerning and marks blend too. The caller destroys `*output`. */
RCV_API rcv_status rcv_blend_draw(rcv_blend *blend, const char *text,
                                  const rcv_blend_position *positions, size_t count,
                                  const rcv_blend_options *options, rcv_output **output,
                                  rcv_error *error);

RCV_END_DECLS
#endif
