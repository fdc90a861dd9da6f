/* Loads a variable font's glyph with all its variations, from glyf and gvar or from CFF2. */
#ifndef RCV_LOAD_GLYPHS_VARIED_READER_H
#define RCV_LOAD_GLYPHS_VARIED_READER_H

#include "load/font.h"
#include "load/glyphs/truetype_glyph.h"
#include "load/postscript/flex1_ranges.h"
#include "load/postscript/reader.h"
#include "outline/varied_outline.h"

/* Serves one thread. */
typedef struct rcv_varied_reader {
  const rcv_font *font;
  double slack; /* how far the outline loaded last may be from the font's, at any position */
  /* Why that glyph is not a sum of masters, or NULL. Only its default and its regions then hold. */
  const char *nonlinearity;

  rcv_truetype_tables tables;
  rcv_truetype_glyph truetype;
  rcv_postscript_reader postscript;

  /* Scratch memory. */
  RCV_ARRAY(size_t) regions; /* the outline's region for each of the glyph's tuples or columns */
  RCV_ARRAY(double) scalars;
  rcv_outline moved;
  rcv_flex1_ranges flex1_ranges;
} rcv_varied_reader;

/* `reader` starts zeroed. */
void rcv_varied_reader_start(rcv_varied_reader *reader, const rcv_font *font);
void rcv_varied_reader_free(rcv_varied_reader *reader);

/* Replaces `outline`. Components are flattened, and bring their own regions and their offsets'.
 * Segments of no length are kept, but for a charstring's closing line that has none anywhere. The
 * font's own position plays no part, and a Type 1 or CFF glyph has no regions. */
rcv_status rcv_varied_reader_load(rcv_varied_reader *reader, uint32_t glyph,
                                  rcv_varied_outline *outline, rcv_error *error);

/* Replaces `offsets` with those of a TrueType glyph's own components, as in rcv_glyph. */
rcv_status rcv_varied_reader_load_offsets(rcv_varied_reader *reader, uint32_t glyph,
                                          rcv_varied_outline *offsets, rcv_error *error);

#endif
