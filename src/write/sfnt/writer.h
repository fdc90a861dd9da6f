/* OpenType, plain or wrapped for the web. */
#ifndef RCV_WRITE_SFNT_WRITER_H
#define RCV_WRITE_SFNT_WRITER_H

#include "write/writer.h"

rcv_assembler rcv_assemble_opentype, rcv_assemble_woff, rcv_assemble_woff2;

#endif
