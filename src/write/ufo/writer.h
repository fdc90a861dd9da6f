/* UFO 3. */
#ifndef RCV_WRITE_UFO_WRITER_H
#define RCV_WRITE_UFO_WRITER_H

#include "write/writer.h"

rcv_glyph_encoder rcv_ufo_encode_glyph;
rcv_assembler rcv_assemble_ufo;

/* What sets one master of a variable font apart. */
typedef struct rcv_ufo_master {
  const rcv_position *position;
  const char *const *layers; /* the names of its further layers, which are safe in file names */
  size_t layer_count;
} rcv_ufo_master;

/* Adds the files of a UFO, but for those layers. The draft's source stands at the position. */
rcv_status rcv_ufo_add_master(const rcv_draft *draft, const rcv_ufo_master *master,
                              rcv_output *output, rcv_error *error);

/* Adds the folder of one such layer, with the draft's glyphs whose bytes have data. */
rcv_status rcv_ufo_add_layer(const rcv_draft *draft, const char *name, rcv_output *output,
                             rcv_error *error);

#endif
