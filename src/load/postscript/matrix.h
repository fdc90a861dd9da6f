/* A PostScript font's matrix, which FreeType applies only to rounded outlines and does not give out
 * whole. Each function leaves `matrix` alone if the numbers make none. */
#ifndef RCV_LOAD_POSTSCRIPT_MATRIX_H
#define RCV_LOAD_POSTSCRIPT_MATRIX_H

#include "outline/outline.h"

enum { RCV_MATRIX_ENTRIES = 6 };

/* The entries lead to ems, and the matrix to units of `unit` ems. */
bool rcv_make_matrix(const double entries[RCV_MATRIX_ENTRIES], double unit, rcv_transform *matrix);

/* Where the value of `key` starts in PostScript text, or `end`. */
const char *rcv_type1_find_value(const char *at, const char *end, const char *key);

/* Reads up to `max_count` numbers from text such as "[0.001 0 1e-3]", and returns how many. */
size_t rcv_parse_postscript_array(const char *text, const char *end, double *values,
                                  size_t max_count);

/* A decimal with an optional exponent; NAN if it is no number. */
double rcv_parse_real(const char *text, size_t length);

#endif
