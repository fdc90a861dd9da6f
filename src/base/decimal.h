#ifndef RCV_BASE_DECIMAL_H
#define RCV_BASE_DECIMAL_H

#include <stdbool.h>
#include <stddef.h>

/* Reads text such as "-12.5", all of it, in any locale. */
bool rcv_parse_decimal(const char *text, size_t length, double *value);

#endif
