/* The glyphs of one master, as a UFO's writer takes them. */
#ifndef RCV_WRITE_DESIGNSPACE_MASTER_GLYPHS_H
#define RCV_WRITE_DESIGNSPACE_MASTER_GLYPHS_H

#include "write/designspace/contour_starts.h"

/* Starts zeroed, and keeps its memory from one master to the next. */
typedef struct rcv_master_glyphs {
  rcv_encoded_glyph *encoded; /* by glyph; the bytes have no data if the master lacks it */
  rcv_buffer text;
  rcv_contour_starts starts;
  rcv_outline placed, restarted;
  rcv_glyph_reader *reader;
} rcv_master_glyphs;

rcv_status rcv_master_glyphs_encode(rcv_master_glyphs *glyphs, const rcv_draft *draft,
                                    const rcv_master_plan *plan, size_t master, rcv_error *error);
void rcv_master_glyphs_free(rcv_master_glyphs *glyphs);

#endif
