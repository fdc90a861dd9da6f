/* Loads TrueType glyphs for the later stages: on a fine grid, with whole advances, and with an
 * allowance for what is uncertain about their points. */
#ifndef RCV_LOAD_GLYPHS_TRUETYPE_READER_H
#define RCV_LOAD_GLYPHS_TRUETYPE_READER_H

#include "load/glyphs/truetype_glyph.h"

/* Serves one thread. Set the first two fields and zero the rest. */
typedef struct rcv_truetype_reader {
  rcv_truetype_tables tables;
  uint32_t units_per_em;

  rcv_truetype_glyph glyph; /* the one loaded last */
  double advance;
  double slack; /* as rcv_glyph_reader_slack */

  RCV_ARRAY(rcv_point) points_at_position; /* scratch */
} rcv_truetype_reader;

void rcv_truetype_reader_free(rcv_truetype_reader *reader);

rcv_status rcv_truetype_reader_load(rcv_truetype_reader *reader, uint32_t id,
                                    const rcv_position *position, rcv_error *error);

/* Sets only the advance, the components and their placements. Returns false for a simple glyph, at
 * any position but the default, and where that cannot be done without the points. */
bool rcv_truetype_reader_load_composite(rcv_truetype_reader *reader, uint32_t id,
                                        const rcv_position *position);

#endif
