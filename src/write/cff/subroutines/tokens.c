#include "write/cff/subroutines/tokens.h"

#include "base/byte_set.h"
#include "write/cff/type2.h"

/* Tokens of one byte and two-byte numbers have fixed symbols; the rest are numbered as met. */
enum {
  FIRST_PAIR_SYMBOL = 256,
  FIRST_LONG_SYMBOL = FIRST_PAIR_SYMBOL + 256 * (RCV_T2_FIXED - RCV_T2_FIRST_POSITIVE)
};

static bool find_long_symbol(rcv_tokens *tokens, rcv_byte_set *long_tokens, uint32_t offset,
                             uint32_t size, uint32_t *symbol) {
  if (!rcv_byte_set_add(long_tokens, tokens->bytes + offset, size, symbol)) return false;
  *symbol += FIRST_LONG_SYMBOL;
  tokens->symbol_count = FIRST_LONG_SYMBOL + (uint32_t)rcv_byte_set_count(long_tokens);
  return true;
}

/* A CFF2 charstring always leaves room on the stack, and the size of its masks is given, so its
 * operands are not counted. */
typedef struct machine {
  uint32_t operands, stems;
  uint32_t operand_step; /* 1, or 0 in CFF2 */
} machine;

/* The size of any token but a plain number of one or two bytes. */
static uint32_t step_over(uint8_t lead, machine *state) {
  if (lead >= RCV_T2_FIRST_ONE_BYTE || lead == RCV_T2_SHORT) {
    const uint32_t size = lead == RCV_T2_FIXED            ? RCV_T2_LONGEST_NUMBER
                          : lead == RCV_T2_SHORT          ? RCV_T2_LONGEST_INTEGER
                          : lead >= RCV_T2_FIRST_POSITIVE ? 2
                                                          : 1;
    state->operands += state->operand_step;
    if (state->operands < RCV_T2_MAX_OPERANDS) return size;
    /* A full stack has no room for a subroutine's number, so the operator joins this token. */
    state->operands = 0;
    return size + 1;
  }
  const bool is_mask = lead == RCV_T2_HINTMASK || lead == RCV_T2_CNTRMASK;
  if (is_mask || lead == RCV_T2_HSTEMHM || lead == RCV_T2_VSTEMHM)
    state->stems += state->operands / 2;
  state->operands = 0;
  return is_mask ? 1 + (state->stems + 7) / 8 : lead == RCV_T2_ESCAPE ? 2 : 1;
}

static bool read_charstring(rcv_tokens *tokens, rcv_byte_set *long_tokens, machine state,
                            uint32_t at, uint32_t end) {
  const uint8_t *bytes = tokens->bytes;
  uint32_t *symbols = tokens->symbols, *offsets = tokens->offsets, count = tokens->count;
  for (uint32_t size; at < end; at += size, count++) {
    const uint32_t lead = bytes[at];
    offsets[count] = at;
    if (lead >= RCV_T2_FIRST_ONE_BYTE && lead != RCV_T2_FIXED &&
        state.operands + 1 < RCV_T2_MAX_OPERANDS) {
      const uint32_t is_pair = lead >= RCV_T2_FIRST_POSITIVE;
      const uint32_t pair =
          FIRST_PAIR_SYMBOL + (lead - RCV_T2_FIRST_POSITIVE) * 256 + bytes[at + 1];
      symbols[count] = lead ^ ((lead ^ pair) & -is_pair);
      size = 1 + is_pair;
      state.operands += state.operand_step;
      continue;
    }
    size = step_over((uint8_t)lead, &state);
    symbols[count] = lead;
    if (size > 1 && !find_long_symbol(tokens, long_tokens, at, size, &symbols[count])) return false;
  }
  if (tokens->is_cff2) {
    offsets[count] = end;
    symbols[count++] = RCV_T2_ENDCHAR;
  }
  offsets[count] = end;
  tokens->charstring_ends[tokens->charstring_count++] = tokens->count = count;
  return true;
}

rcv_status rcv_tokens_read(rcv_tokens *tokens, const rcv_cff_index *charstrings,
                           const uint8_t *cff2_mask_sizes, rcv_error *error) {
  const size_t max_tokens = charstrings->data.size + charstrings->ends.count;
  tokens->is_cff2 = cff2_mask_sizes != NULL;
  tokens->bytes = charstrings->data.data;
  tokens->symbol_count = FIRST_LONG_SYMBOL;
  tokens->symbols = malloc(max_tokens * sizeof *tokens->symbols);
  tokens->offsets = malloc((max_tokens + 1) * sizeof *tokens->offsets);
  tokens->charstring_ends = malloc(charstrings->ends.count * sizeof *tokens->charstring_ends);
  bool has_memory = tokens->symbols && tokens->offsets && tokens->charstring_ends;
  rcv_byte_set long_tokens = {0};
  const size_t *ends = charstrings->ends.items;
  for (size_t i = 0; has_memory && i < charstrings->ends.count; i++) {
    const machine state = {.stems = cff2_mask_sizes ? 8U * cff2_mask_sizes[i] : 0,
                           .operand_step = !tokens->is_cff2};
    has_memory = read_charstring(tokens, &long_tokens, state, i ? (uint32_t)ends[i - 1] : 0,
                                 (uint32_t)ends[i]);
  }
  rcv_byte_set_free(&long_tokens);
  return has_memory ? RCV_OK : RCV_FAIL_MEMORY(error);
}

void rcv_tokens_free(rcv_tokens *tokens) {
  free(tokens->symbols);
  free(tokens->offsets);
  free(tokens->charstring_ends);
}
