#ifndef RCV_BASE_UTF8_H
#define RCV_BASE_UTF8_H

#include <stddef.h>
#include <stdint.h>

enum { RCV_REPLACEMENT_CHARACTER = 0xFFFD };

/* Decodes one character and returns its length in bytes, or 0 if `text` is empty or malformed. */
size_t rcv_utf8_decode(const char *text, size_t size, uint32_t *code_point);

/* Returns the length written. What is not a Unicode scalar value becomes U+FFFD. */
size_t rcv_utf8_encode(uint32_t code_point, char bytes[4]);

/* Makes text safe to print as one line: controls become spaces and malformed bytes '?'. */
void rcv_utf8_make_line(char *text);

#endif
