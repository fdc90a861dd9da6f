/* PFB and PFA, each with its AFM, and AFM alone. */
#ifndef RCV_WRITE_TYPE1_WRITER_H
#define RCV_WRITE_TYPE1_WRITER_H

#include "write/writer.h"

rcv_glyph_encoder rcv_type1_encode_glyph;
rcv_assembler rcv_assemble_pfb, rcv_assemble_pfa, rcv_assemble_afm;

#endif
