/* The stretches of tokens that occur often enough to be worth a subroutine. */
#ifndef RCV_WRITE_CFF_SUBROUTINES_REPEATS_H
#define RCV_WRITE_CFF_SUBROUTINES_REPEATS_H

#include "write/cff/subroutines/tokens.h"

/* Repeats are numbered from 1; 0 means none. */
typedef struct rcv_repeat {
  uint32_t first, length; /* of one occurrence, in tokens */
  uint32_t size;          /* bytes */
  uint32_t count;         /* occurrences that do not overlap */
  uint32_t prefix;        /* the longest repeat that it starts with; has a lower number */
  /* Another numbering from 1, in the order that threads finish. It serves only to look things up.
   */
  uint32_t key;
  bool needs_return;
} rcv_repeat;

/* Starts zeroed. */
typedef struct rcv_repeats {
  RCV_ARRAY(rcv_repeat) list;
  /* For each token, the key of the longest repeat that starts there, or 0. The others are its
   * prefixes. */
  uint32_t *longest_at;
} rcv_repeats;

rcv_status rcv_repeats_find(rcv_repeats *repeats, const rcv_tokens *tokens, uint32_t worker_count,
                            rcv_error *error);
void rcv_repeats_free(rcv_repeats *repeats);

#endif
