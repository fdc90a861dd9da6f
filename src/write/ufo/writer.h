/* UFO 3. */
#ifndef RCV_WRITE_UFO_WRITER_H
#define RCV_WRITE_UFO_WRITER_H

#include "write/writer.h"

rcv_glyph_encoder rcv_ufo_encode_glyph;
rcv_assembler rcv_assemble_ufo;

#endif
