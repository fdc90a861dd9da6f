/* Puts a composite together from the finished shapes of its parts. Up to half the points of a Latin
 * font lie in accented letters, whose parts mostly stand apart and so need no work of their own. */
#ifndef RCV_CONVERT_PARTS_H
#define RCV_CONVERT_PARTS_H

#include "load/glyph_reader.h"

/* A glyph after overlap removal and the refit. The fields are as in rcv_shape. */
typedef struct rcv_part {
  rcv_outline fitted;
  double bound;
  size_t loaded_counts[4];
  size_t point_count; /* as stored */
} rcv_part;

/* Converts a glyph by itself, and gives the box of its source. Returns false unless the result can
 * stand for that glyph in any composite. `part->fitted` is only lent. */
typedef bool rcv_make_part_function(void *context, uint32_t glyph, rcv_part *part, rcv_box *box);

enum { RCV_PART_SLOTS = 256 };

typedef struct rcv_part_slot {
  enum { RCV_PART_UNKNOWN, RCV_PART_UNUSABLE, RCV_PART_READY } state;
  uint32_t glyph;
  rcv_box box;
  rcv_part part;
} rcv_part_slot;

/* Serves one thread. Set the first three fields and zero the rest. */
typedef struct rcv_part_joiner {
  rcv_glyph_reader *reader;
  rcv_make_part_function *make_part;
  void *context;

  rcv_part whole; /* the last result */
  double advance;

  rcv_part_slot slots[RCV_PART_SLOTS];
} rcv_part_joiner;

void rcv_part_joiner_free(rcv_part_joiner *joiner);

/* Returns false if the glyph must be converted as one outline, which also shows any fault in it.
 * That depends on the glyph alone, and not on which parts are remembered. */
bool rcv_join_parts(rcv_part_joiner *joiner, uint32_t glyph);

#endif
