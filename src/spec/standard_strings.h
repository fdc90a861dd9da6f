/* The strings that every CFF reader knows by number. */
#ifndef RCV_SPEC_STANDARD_STRINGS_H
#define RCV_SPEC_STANDARD_STRINGS_H

#include <stdbool.h>
#include <stdint.h>

enum { RCV_CFF_STANDARD_STRING_COUNT = 391, RCV_CFF_STANDARD_STRING_SLOTS = 2048 };

/* A hash table of them. */
typedef struct rcv_cff_standard_strings {
  uint16_t slots[RCV_CFF_STANDARD_STRING_SLOTS]; /* a string's id plus 1, or 0 */
} rcv_cff_standard_strings;

void rcv_cff_standard_strings_init(rcv_cff_standard_strings *strings);
bool rcv_cff_find_standard_string(const rcv_cff_standard_strings *strings, const char *text,
                                  uint16_t *id);

/* The id of the name at a code of StandardEncoding, or 0 if it has none. */
uint16_t rcv_standard_encoding_string(uint8_t code);

/* The ids from 1 to this are those of StandardEncoding, in the order of their codes. */
enum { RCV_LAST_STANDARD_ENCODING_STRING = 149 };

#endif
