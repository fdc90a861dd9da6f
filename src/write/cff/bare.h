/* The CFF table as a file of its own, for embedding in PDF. */
#ifndef RCV_WRITE_CFF_BARE_H
#define RCV_WRITE_CFF_BARE_H

#include "write/writer.h"

rcv_assembler rcv_assemble_bare_cff;

#endif
