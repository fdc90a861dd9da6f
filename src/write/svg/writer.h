/* A drawing of all the glyphs. */
#ifndef RCV_WRITE_SVG_WRITER_H
#define RCV_WRITE_SVG_WRITER_H

#include "write/writer.h"

rcv_glyph_encoder rcv_svg_encode_glyph;
rcv_assembler rcv_assemble_svg;

#endif
