/* A PostScript font's matrix, which FreeType applies only to rounded outlines and does not give out
 * whole. Each function leaves `matrix` alone if the numbers make none. */
#ifndef RCV_LOAD_MATRIX_H
#define RCV_LOAD_MATRIX_H

#include "outline/outline.h"

enum { RCV_MATRIX_ENTRIES = 6 };

/* The entries lead to ems, and the matrix to units of `unit` ems. */
bool rcv_make_matrix(const double entries[RCV_MATRIX_ENTRIES], double unit, rcv_transform *matrix);

/* From text that starts such as "[0.001 0 0 1e-3 0 0]". Its vertical scale gives the font unit. */
void rcv_read_postscript_matrix(const char *text, const char *end, rcv_transform *matrix);

/* A decimal with an optional exponent; NAN if it is no number. */
double rcv_parse_real(const char *text, size_t length);

#endif
