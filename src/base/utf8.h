#ifndef RCV_BASE_UTF8_H
#define RCV_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { RCV_REPLACEMENT_CHARACTER = 0xFFFD };

/* Decodes one character and returns its length in bytes, or 0 if `text` is empty or malformed. */
size_t rcv_utf8_decode(const char *text, size_t size, uint32_t *code_point);

/* Returns the length written. What is not a Unicode scalar value becomes U+FFFD. */
size_t rcv_utf8_encode(uint32_t code_point, char bytes[4]);

/* Whether the character is a C0 or C1 control, DEL, a line or paragraph separator, or one that sets
 * the direction or the shaping of the text after it. */
bool rcv_is_control(uint32_t code_point);

/* Makes text safe to print as one line: controls become spaces and malformed bytes '?'. */
void rcv_utf8_make_line(char *text);

#endif
