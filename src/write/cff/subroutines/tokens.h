/* Charstrings as one row of tokens: the numbers and operators between which a call may stand. */
#ifndef RCV_WRITE_CFF_SUBROUTINES_TOKENS_H
#define RCV_WRITE_CFF_SUBROUTINES_TOKENS_H

#include "write/cff/index.h"
#include "write/cff/type2.h"

/* Starts zeroed. Each charstring ends with the symbol RCV_T2_ENDCHAR, and has it nowhere else.
 * CFF2 has no endchar, so there that token has no bytes. */
typedef struct rcv_tokens {
  const uint8_t *bytes;
  bool is_cff2; /* so subroutines need no return */
  uint32_t count, symbol_count, charstring_count;
  uint32_t *symbols;         /* equal where the tokens' bytes are */
  uint8_t *symbol_sizes;     /* in bytes */
  uint32_t *offsets;         /* into `bytes`; one more than there are tokens */
  uint32_t *charstring_ends; /* in tokens */
} rcv_tokens;

/* Reads what rcv_cff_encode_glyph writes, with widths. `charstrings` must outlive the tokens.
 * `cff2_mask_sizes` is as in rcv_cff_subroutinize. */
rcv_status rcv_tokens_read(rcv_tokens *tokens, const rcv_cff_index *charstrings,
                           const uint8_t *cff2_mask_sizes, uint32_t worker_count, rcv_error *error);
void rcv_tokens_free(rcv_tokens *tokens);

static inline uint32_t rcv_tokens_size(const rcv_tokens *tokens, uint32_t first, uint32_t count) {
  return tokens->offsets[first + count] - tokens->offsets[first];
}

/* Whether a subroutine of these tokens must end with a return. */
static inline bool rcv_tokens_need_return(const rcv_tokens *tokens, uint32_t first,
                                          uint32_t count) {
  return !tokens->is_cff2 && tokens->symbols[first + count - 1] != RCV_T2_ENDCHAR;
}

#endif
