/* What the pipeline needs of an output format. Glyphs are encoded on many threads as they are
 * refitted, so that no whole font of outlines is ever held; one thread then assembles the files. */
#ifndef RCV_WRITE_WRITER_H
#define RCV_WRITE_WRITER_H

#include <recurve/convert.h>

#include "base/output.h"
#include "hint/hint_sets.h"
#include "write/type1/encoding.h"

/* Lengths here are in the units of the written font. */
typedef struct rcv_glyph {
  uint32_t id;
  double advance;               /* scaled, not rounded */
  const rcv_outline *outline;   /* lines and cubics in PostScript direction, on the refit's grid */
  rcv_box bounds;               /* all zeros if it has no contours */
  const rcv_glyph_hints *hints; /* NULL without hints */
} rcv_glyph;

typedef struct rcv_encoded_glyph {
  rcv_bytes bytes; /* what encode_glyph appended */
  double advance;
  rcv_box bounds;
  bool is_blank;
} rcv_encoded_glyph;

/* The font being written. */
typedef struct rcv_draft {
  rcv_font *source;
  const rcv_convert_options *options;
  uint32_t glyph_count;
  uint32_t units_per_em;
  double scale;                       /* from the source's units to these */
  const rcv_hint_sets *hint_sets;     /* NULL without hints; only CFF may get more than one */
  const rcv_font_hints *hints;        /* the first of them */
  const rcv_type1_encoding *encoding; /* NULL unless the writer takes one */
  const rcv_encoded_glyph *glyphs;    /* set for assemble */
  rcv_box bounds;                     /* of all glyphs; set for assemble */
} rcv_draft;

typedef struct rcv_writer {
  uint32_t units_per_em; /* the em that the format requires, or 0 for the source's */
  bool takes_font_hints, takes_glyph_hints, takes_encoding;
  bool has_unsigned_advances; /* so the pipeline makes a negative one 0 */
  /* Appends one glyph; runs on many threads. The pipeline adds the glyph's name to an error.
   * NULL if the format holds no outlines. */
  rcv_status (*encode_glyph)(const rcv_draft *draft, const rcv_glyph *glyph, rcv_buffer *encoded,
                             rcv_error *error);
  /* Adds the files, and notes on what the format drops. */
  rcv_status (*assemble)(const rcv_draft *draft, rcv_output *output, rcv_error *error);
} rcv_writer;

static inline bool rcv_format_holds_cff(rcv_format format) {
  return format == RCV_FORMAT_OTF || format == RCV_FORMAT_CFF || format == RCV_FORMAT_WOFF ||
         format == RCV_FORMAT_WOFF2;
}

extern const rcv_writer rcv_cff_writer;
extern const rcv_writer rcv_sfnt_writer;  /* OpenType, WOFF and WOFF2, by options->format */
extern const rcv_writer rcv_type1_writer; /* PFB and PFA, by options->format */
extern const rcv_writer rcv_afm_writer;
extern const rcv_writer rcv_ufo_writer;
extern const rcv_writer rcv_svg_writer;

#endif
