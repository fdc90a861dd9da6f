/* What the records of the 'name' table hold. */
#ifndef RCV_SPEC_NAME_IDS_H
#define RCV_SPEC_NAME_IDS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum rcv_name_id {
  RCV_NAME_COPYRIGHT = 0,
  RCV_NAME_FAMILY = 1,
  RCV_NAME_STYLE = 2,
  RCV_NAME_UNIQUE = 3,
  RCV_NAME_FULL = 4,
  RCV_NAME_VERSION = 5,
  RCV_NAME_POSTSCRIPT = 6,
  RCV_NAME_TRADEMARK = 7,
  RCV_NAME_MANUFACTURER = 8,
  RCV_NAME_DESIGNER = 9,
  RCV_NAME_DESCRIPTION = 10,
  RCV_NAME_VENDOR_URL = 11,
  RCV_NAME_DESIGNER_URL = 12,
  RCV_NAME_LICENSE = 13,
  RCV_NAME_LICENSE_URL = 14,
  RCV_NAME_TYPOGRAPHIC_FAMILY = 16,
  RCV_NAME_TYPOGRAPHIC_STYLE = 17,
  RCV_NAME_MAC_FULL = 18,
  RCV_NAME_SAMPLE_TEXT = 19,
  RCV_NAME_WWS_FAMILY = 21,
  RCV_NAME_WWS_STYLE = 22,
  RCV_NAME_VARIATIONS_PREFIX = 25
} rcv_name_id;

/* A bit for each name that describes one style, and so does not hold for another instance. */
enum {
  RCV_NAMES_OF_ONE_STYLE = 1 << RCV_NAME_FAMILY | 1 << RCV_NAME_STYLE | 1 << RCV_NAME_UNIQUE |
                           1 << RCV_NAME_FULL | 1 << RCV_NAME_POSTSCRIPT |
                           1 << RCV_NAME_TYPOGRAPHIC_FAMILY | 1 << RCV_NAME_TYPOGRAPHIC_STYLE |
                           1 << RCV_NAME_MAC_FULL | 1 << RCV_NAME_WWS_FAMILY |
                           1 << RCV_NAME_WWS_STYLE | 1 << RCV_NAME_VARIATIONS_PREFIX
};

static inline bool rcv_name_is_among(uint32_t name_id, uint32_t bits) {
  return name_id < 32 && (bits >> name_id & 1);
}

#endif
