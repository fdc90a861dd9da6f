/* A PostScript font's matrix, which FreeType applies only to rounded outlines and does not give out
 * whole. Each function yields it scaled to the em, or leaves `matrix` alone if it finds none. */
#ifndef RCV_LOAD_MATRIX_H
#define RCV_LOAD_MATRIX_H

#include "base/reader.h"
#include "outline/outline.h"

/* From the Top DICT. Those of a CID-keyed font's other dictionaries are not read. */
void rcv_read_cff_matrix(rcv_bytes bytes, rcv_transform *matrix);

/* From text that starts such as "[0.001 0 0 1e-3 0 0]". */
void rcv_read_postscript_matrix(const char *text, const char *end, rcv_transform *matrix);

#endif
