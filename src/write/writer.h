/* What the pipeline needs of an output format. Glyphs are encoded on many threads as they are
 * refitted, so that no whole font of outlines is ever held; one thread then assembles the files. */
#ifndef RCV_WRITE_WRITER_H
#define RCV_WRITE_WRITER_H

#include <recurve/convert.h>

#include "base/output.h"
#include "hint/hint_sets.h"
#include "outline/glyph.h"
#include "write/type1/encoding.h"

typedef struct rcv_format_row rcv_format_row;

typedef struct rcv_encoded_glyph {
  rcv_bytes bytes; /* what encode_glyph appended */
  double advance;
  rcv_box bounds; /* around the outline; with quadratics, around its control points */
  double
      left_phantom; /* the x of its origin, which is 0 unless a TrueType source has it elsewhere */
  bool is_blank;
} rcv_encoded_glyph;

/* The font being written. Lengths are in its units. */
typedef struct rcv_draft {
  rcv_font *source;
  const rcv_convert_options *options;
  const rcv_format_row *format;
  uint32_t glyph_count;
  uint32_t units_per_em;
  double scale;         /* from the source's units to these */
  bool copies_outlines; /* the source's CFF2 table or TrueType points stay, and no encoder runs */
  const rcv_hint_sets *hint_sets;     /* NULL without hints; only CFF may get more than one */
  const rcv_font_hints *hints;        /* the first of them */
  const rcv_type1_encoding *encoding; /* NULL unless the format takes one */
  const rcv_encoded_glyph *glyphs;    /* set for assemble */
  rcv_box bounds;                     /* of all glyphs; set for assemble */
} rcv_draft;

/* Appends one glyph, and runs on many threads. The pipeline adds the glyph's name to an error. */
typedef rcv_status rcv_glyph_encoder(const rcv_draft *draft, const rcv_glyph *glyph,
                                     rcv_buffer *encoded, rcv_error *error);

/* Adds the files to the output, with notes on what the format drops. */
typedef rcv_status rcv_assembler(const rcv_draft *draft, rcv_output *output, rcv_error *error);

/* The PostScript hints that a format holds. */
typedef enum rcv_hinting {
  RCV_HINTING_NONE,
  RCV_HINTING_OF_FONT,  /* alignment zones and standard stem widths */
  RCV_HINTING_OF_GLYPHS /* those, and each glyph's stems */
} rcv_hinting;

/* A row of the table in formats.c. */
struct rcv_format_row {
  rcv_format_info info;
  uint32_t degree;       /* of its curves; outer contours run clockwise with 2, and not with 3 */
  uint32_t units_per_em; /* the em that it requires, or 0 for the source's */
  rcv_hinting hinting;
  bool holds_components, holds_masters;
  bool holds_cff;       /* so it has subroutines, and may be CID-keyed */
  bool is_sfnt;         /* so it has the source's other tables, and no negative advances */
  bool is_slow_to_pack; /* so most of the progress bar goes to compression */
  rcv_glyph_encoder *encode_glyph; /* NULL if it holds no outlines */
  rcv_assembler *assemble;
  const rcv_format_row *with_quadratics; /* the same container around TrueType outlines, or NULL */
};

static inline bool rcv_draft_keeps_points(const rcv_draft *draft) {
  return draft->copies_outlines && draft->format->degree == 2;
}

#endif
