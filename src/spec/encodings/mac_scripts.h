/* The single-byte encodings of classic Mac OS. */
#ifndef RCV_SPEC_ENCODINGS_MAC_SCRIPTS_H
#define RCV_SPEC_ENCODINGS_MAC_SCRIPTS_H

#include <stdint.h>

/* Apple gave this variant no number, so it has one that Apple does not use. */
enum { RCV_MAC_SAMI = 250 };

typedef struct rcv_mac_script {
  const char *name;
  /* The characters of bytes 128 to 255, with 0 for a byte that is no single character. NULL where
   * no table is known. */
  const uint16_t *upper_half;
} rcv_mac_script;

/* `number` is a script code, or the number of a script's variant. */
rcv_mac_script rcv_mac_script_of(uint16_t number);

#endif
