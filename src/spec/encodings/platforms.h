/* The platform, encoding and language ids of the 'cmap' and 'name' tables. */
#ifndef RCV_SPEC_ENCODINGS_PLATFORMS_H
#define RCV_SPEC_ENCODINGS_PLATFORMS_H

#include <stdint.h>

enum { RCV_PLATFORM_UNICODE, RCV_PLATFORM_MAC, RCV_PLATFORM_ISO, RCV_PLATFORM_WINDOWS };

/* The encoding ids of the Unicode platform, and of Windows. */
enum { RCV_UNICODE_1_1 = 1, RCV_UNICODE_BMP = 3, RCV_UNICODE_FULL = 4, RCV_UNICODE_SEQUENCES = 5 };
enum { RCV_WINDOWS_SYMBOL = 0, RCV_WINDOWS_BMP = 1, RCV_WINDOWS_FULL = 10 };

enum { RCV_MAC_ENGLISH = 0, RCV_WINDOWS_US_ENGLISH = 0x409 };

typedef struct rcv_platform_ids {
  uint16_t platform, encoding;
  uint16_t language; /* as 'name' numbers it */
} rcv_platform_ids;

/* The Windows id of a Mac OS language, or 0 if there is none. */
uint16_t rcv_windows_language(uint16_t mac_language);

#endif
