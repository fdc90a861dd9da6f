/* The strings that every CFF reader knows by number. */
#ifndef RCV_WRITE_CFF_STANDARD_STRINGS_H
#define RCV_WRITE_CFF_STANDARD_STRINGS_H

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

#endif
