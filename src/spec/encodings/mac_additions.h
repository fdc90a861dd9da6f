/* What classic Mac OS added to the national standards for Chinese, Japanese and Korean. */
#ifndef RCV_SPEC_ENCODINGS_MAC_ADDITIONS_H
#define RCV_SPEC_ENCODINGS_MAC_ADDITIONS_H

#include <stddef.h>
#include <stdint.h>

/* Consecutive codes for consecutive characters. A first character of 0 marks a code that is no
 * single character, whatever the standard has put there since. */
typedef struct rcv_code_run {
  uint16_t first_code, first_character, count;
} rcv_code_run;

typedef struct rcv_code_runs {
  const rcv_code_run *items; /* by ascending code */
  size_t count;
} rcv_code_runs;

extern const rcv_code_runs rcv_mac_japanese_additions, rcv_mac_traditional_chinese_additions,
    rcv_mac_korean_additions, rcv_mac_simplified_chinese_additions;

#endif
