/* A designspace, with a UFO beside it for each full master. */
#ifndef RCV_WRITE_DESIGNSPACE_WRITER_H
#define RCV_WRITE_DESIGNSPACE_WRITER_H

#include "write/designspace/stored_glyph.h"

rcv_assembler rcv_assemble_designspace;

#endif
