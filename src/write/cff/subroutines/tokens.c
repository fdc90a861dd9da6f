/* Each thread reads a share of the charstrings, into the part of the arrays that it would need if
 * every byte were a token. The shares are then moved together. */
#include "write/cff/subroutines/tokens.h"

#include <string.h>

#include "base/byte_set.h"
#include "os/parallel.h"
#include "write/cff/type2.h"

/* Tokens of one byte and two-byte numbers have fixed symbols; the rest are numbered as met. */
enum {
  FIRST_PAIR_SYMBOL = 256,
  FIRST_LONG_SYMBOL = FIRST_PAIR_SYMBOL + 256 * (RCV_T2_FIXED - RCV_T2_FIRST_POSITIVE)
};

/* Consecutive charstrings. Until it is moved, a share has its own symbols for long tokens. */
typedef struct share {
  size_t first_charstring, end_charstring;
  uint32_t first_token, end_token;
  rcv_byte_set long_tokens;
  char gap[128]; /* keeps the next thread's writes off these cache lines */
} share;

typedef struct reading {
  rcv_tokens *tokens;
  const rcv_cff_index *charstrings;
  const uint8_t *cff2_mask_sizes;
  share *shares;
} reading;

static bool find_long_symbol(share *own, const uint8_t *token, size_t size, uint32_t *symbol) {
  if (!rcv_byte_set_add(&own->long_tokens, token, size, symbol)) return false;
  *symbol += FIRST_LONG_SYMBOL;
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

static bool read_charstring(const rcv_tokens *tokens, share *own, machine state, uint32_t at,
                            uint32_t end) {
  const uint8_t *bytes = tokens->bytes;
  uint32_t *symbols = tokens->symbols, *offsets = tokens->offsets, count = own->end_token;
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
    if (size > 1 && !find_long_symbol(own, bytes + at, size, &symbols[count])) return false;
  }
  if (tokens->is_cff2) {
    offsets[count] = end;
    symbols[count++] = RCV_T2_ENDCHAR;
  }
  own->end_token = count;
  return true;
}

static uint32_t start_of(const reading *self, size_t charstring) {
  return (uint32_t)rcv_cff_index_start(self->charstrings, charstring);
}

static rcv_status read_share(void *context, uint32_t worker, size_t item, rcv_error *error) {
  (void)worker;
  const reading *self = context;
  share *own = &self->shares[item];
  own->first_token = own->end_token =
      start_of(self, own->first_charstring) + (uint32_t)own->first_charstring;
  for (size_t i = own->first_charstring; i < own->end_charstring; i++) {
    const machine state = {.stems = self->cff2_mask_sizes ? 8U * self->cff2_mask_sizes[i] : 0,
                           .operand_step = !self->tokens->is_cff2};
    if (!read_charstring(self->tokens, own, state, start_of(self, i), start_of(self, i + 1)))
      return RCV_FAIL_MEMORY(error);
    self->tokens->charstring_ends[i] = own->end_token;
  }
  return RCV_OK;
}

/* Moves a share to the end of those before it, and gives it the symbols of the first. */
static bool join_share(rcv_tokens *tokens, share *first, const share *own) {
  const size_t symbol_count = FIRST_LONG_SYMBOL + rcv_byte_set_count(&own->long_tokens);
  uint32_t *renumbering = malloc(symbol_count * sizeof *renumbering);
  if (!renumbering) return false;
  bool has_memory = true;
  for (uint32_t i = 0; i < FIRST_LONG_SYMBOL; i++) renumbering[i] = i;
  for (size_t i = FIRST_LONG_SYMBOL; has_memory && i < symbol_count; i++) {
    const rcv_bytes token = rcv_byte_set_item(&own->long_tokens, i - FIRST_LONG_SYMBOL);
    has_memory = find_long_symbol(first, token.data, token.size, &renumbering[i]);
  }
  const uint32_t count = own->end_token - own->first_token;
  const uint32_t *from = tokens->symbols + own->first_token;
  uint32_t *to = tokens->symbols + tokens->count;
  for (size_t i = 0; has_memory && i < count; i++) to[i] = renumbering[from[i]];
  free(renumbering);
  memmove(tokens->offsets + tokens->count, tokens->offsets + own->first_token,
          count * sizeof *tokens->offsets);
  for (size_t i = own->first_charstring; i < own->end_charstring; i++)
    tokens->charstring_ends[i] -= own->first_token - tokens->count;
  tokens->count += count;
  return has_memory;
}

static bool list_sizes(rcv_tokens *tokens, const rcv_byte_set *long_tokens) {
  tokens->symbol_count = FIRST_LONG_SYMBOL + (uint32_t)rcv_byte_set_count(long_tokens);
  uint8_t *sizes = tokens->symbol_sizes = malloc(tokens->symbol_count);
  if (!sizes) return false;
  memset(sizes, 1, FIRST_PAIR_SYMBOL);
  memset(sizes + FIRST_PAIR_SYMBOL, 2, FIRST_LONG_SYMBOL - FIRST_PAIR_SYMBOL);
  sizes[RCV_T2_ENDCHAR] = !tokens->is_cff2;
  for (size_t i = 0; i < rcv_byte_set_count(long_tokens); i++)
    sizes[FIRST_LONG_SYMBOL + i] = (uint8_t)rcv_byte_set_item(long_tokens, i).size;
  return true;
}

static rcv_status read_shares(reading *self, uint32_t share_count, rcv_error *error) {
  rcv_tokens *tokens = self->tokens;
  const uint64_t size = start_of(self, tokens->charstring_count);
  for (size_t i = 0, next = 0; i < share_count; i++) {
    self->shares[i].first_charstring = next;
    while (next < tokens->charstring_count &&
           start_of(self, next + 1) <= size * (i + 1) / share_count)
      next++;
    self->shares[i].end_charstring = next;
  }
  const rcv_parallel_job loop = {
      .item_count = share_count, .worker_count = share_count, .context = self, .run = read_share};
  RCV_TRY(rcv_parallel_run(&loop, error));
  share *first = self->shares;
  tokens->count = first->end_token;
  for (size_t i = 1; i < share_count; i++)
    if (!join_share(tokens, first, &self->shares[i])) return RCV_FAIL_MEMORY(error);
  tokens->offsets[tokens->count] = (uint32_t)size;
  return list_sizes(tokens, &first->long_tokens) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

rcv_status rcv_tokens_read(rcv_tokens *tokens, const rcv_cff_index *charstrings,
                           const uint8_t *cff2_mask_sizes, uint32_t worker_count,
                           rcv_error *error) {
  const size_t max_tokens = charstrings->data.size + charstrings->ends.count;
  tokens->is_cff2 = cff2_mask_sizes != NULL;
  tokens->bytes = charstrings->data.data;
  tokens->charstring_count = (uint32_t)charstrings->ends.count;
  tokens->symbols = malloc(max_tokens * sizeof *tokens->symbols);
  tokens->offsets = malloc((max_tokens + 1) * sizeof *tokens->offsets);
  tokens->charstring_ends = malloc(charstrings->ends.count * sizeof *tokens->charstring_ends);
  reading self = {tokens, charstrings, cff2_mask_sizes, calloc(worker_count, sizeof(share))};
  const rcv_status status =
      tokens->symbols && tokens->offsets && tokens->charstring_ends && self.shares
          ? read_shares(&self, worker_count, error)
          : (rcv_status)RCV_FAIL_MEMORY(error);
  for (size_t i = 0; self.shares && i < worker_count; i++)
    rcv_byte_set_free(&self.shares[i].long_tokens);
  free(self.shares);
  return status;
}

void rcv_tokens_free(rcv_tokens *tokens) {
  free(tokens->symbols);
  free(tokens->symbol_sizes);
  free(tokens->offsets);
  free(tokens->charstring_ends);
}
