#include "write/cff/tokens.h"

#include <string.h>

#include "write/cff/type2.h"

/* Tokens of one byte and two-byte numbers have fixed symbols; the rest are numbered as met. */
enum {
  FIRST_PAIR_SYMBOL = 256,
  FIRST_LONG_SYMBOL = FIRST_PAIR_SYMBOL + 256 * (RCV_T2_FIXED - RCV_T2_FIRST_POSITIVE),
  FIRST_SLOT_COUNT = 1024
};

typedef struct slot {
  uint32_t offset, size; /* a size of 0 marks a free slot */
  uint32_t symbol;
} slot;

typedef struct symbol_table {
  slot *slots;
  size_t slot_count; /* a power of two, over twice the slots in use */
} symbol_table;

static slot *find_slot(const symbol_table *table, const uint8_t *bytes, slot wanted) {
  const uint8_t *token = bytes + wanted.offset;
  uint64_t hash = 0;
  for (uint32_t i = 0; i < wanted.size; i++) hash = (hash + token[i]) * 0x9E3779B97F4A7C15U;
  for (size_t i = hash >> 32;; i++) {
    slot *at = &table->slots[i & (table->slot_count - 1)];
    if (at->size == 0 ||
        (at->size == wanted.size && memcmp(bytes + at->offset, token, at->size) == 0))
      return at;
  }
}

static bool grow(symbol_table *table, const uint8_t *bytes) {
  const size_t count = table->slot_count ? 2 * table->slot_count : FIRST_SLOT_COUNT;
  const symbol_table grown = {calloc(count, sizeof(slot)), count};
  if (!grown.slots) return false;
  for (size_t i = 0; i < table->slot_count; i++)
    if (table->slots[i].size) *find_slot(&grown, bytes, table->slots[i]) = table->slots[i];
  free(table->slots);
  *table = grown;
  return true;
}

static bool find_long_symbol(rcv_tokens *tokens, symbol_table *table, uint32_t offset,
                             uint32_t size, uint32_t *symbol) {
  const size_t used = tokens->symbol_count - FIRST_LONG_SYMBOL;
  if (2 * used >= table->slot_count && !grow(table, tokens->bytes)) return false;
  const slot wanted = {offset, size, tokens->symbol_count};
  slot *found = find_slot(table, tokens->bytes, wanted);
  if (found->size == 0) {
    *found = wanted;
    tokens->symbol_count++;
  }
  *symbol = found->symbol;
  return true;
}

typedef struct machine {
  uint32_t operands, stems;
} machine;

/* The size of any token but a plain number of one or two bytes. */
static uint32_t step_over(uint8_t lead, machine *state) {
  if (lead >= RCV_T2_FIRST_ONE_BYTE || lead == RCV_T2_SHORT) {
    const uint32_t size = lead == RCV_T2_FIXED            ? RCV_T2_LONGEST_NUMBER
                          : lead == RCV_T2_SHORT          ? RCV_T2_LONGEST_INTEGER
                          : lead >= RCV_T2_FIRST_POSITIVE ? 2
                                                          : 1;
    if (++state->operands < RCV_T2_MOST_OPERANDS) return size;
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

static bool read_charstring(rcv_tokens *tokens, symbol_table *table, uint32_t at, uint32_t end) {
  const uint8_t *bytes = tokens->bytes;
  uint32_t *symbols = tokens->symbols, *offsets = tokens->offsets, count = tokens->count;
  machine state = {0};
  for (uint32_t size; at < end; at += size, count++) {
    const uint32_t lead = bytes[at];
    offsets[count] = at;
    if (lead >= RCV_T2_FIRST_ONE_BYTE && lead != RCV_T2_FIXED &&
        state.operands + 1 < RCV_T2_MOST_OPERANDS) {
      const uint32_t is_pair = lead >= RCV_T2_FIRST_POSITIVE;
      const uint32_t pair =
          FIRST_PAIR_SYMBOL + (lead - RCV_T2_FIRST_POSITIVE) * 256 + bytes[at + 1];
      symbols[count] = lead ^ ((lead ^ pair) & -is_pair);
      size = 1 + is_pair;
      state.operands++;
      continue;
    }
    size = step_over((uint8_t)lead, &state);
    symbols[count] = lead;
    if (size > 1 && !find_long_symbol(tokens, table, at, size, &symbols[count])) return false;
  }
  offsets[count] = end;
  tokens->charstring_ends[tokens->charstring_count++] = tokens->count = count;
  return true;
}

rcv_status rcv_tokens_read(rcv_tokens *tokens, const rcv_cff_index *charstrings, rcv_error *error) {
  const size_t max_tokens = charstrings->data.size;
  tokens->bytes = charstrings->data.data;
  tokens->symbol_count = FIRST_LONG_SYMBOL;
  tokens->symbols = malloc(max_tokens * sizeof *tokens->symbols);
  tokens->offsets = malloc((max_tokens + 1) * sizeof *tokens->offsets);
  tokens->charstring_ends = malloc(charstrings->ends.count * sizeof *tokens->charstring_ends);
  bool has_memory = tokens->symbols && tokens->offsets && tokens->charstring_ends;
  symbol_table table = {0};
  const size_t *ends = charstrings->ends.items;
  for (size_t i = 0; has_memory && i < charstrings->ends.count; i++)
    has_memory = read_charstring(tokens, &table, i ? (uint32_t)ends[i - 1] : 0, (uint32_t)ends[i]);
  free(table.slots);
  return has_memory ? RCV_OK : RCV_FAIL_MEMORY(error);
}

void rcv_tokens_free(rcv_tokens *tokens) {
  free(tokens->symbols);
  free(tokens->offsets);
  free(tokens->charstring_ends);
}
