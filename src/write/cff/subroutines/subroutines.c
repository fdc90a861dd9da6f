/* Runs the steps (tokens, repeats, selection), then numbers the subroutines and writes them. */
#include "write/cff/subroutines/subroutines.h"

#include "os/parallel.h"
#include "write/cff/subroutines/selection.h"
#include "write/cff/type2.h"

/* Its number, itself and the return. A glyph has fewer calls than tokens. */
enum { STEPS_IN_A_CALL = 3 };

/* Less work than this does not pay for starting a thread. The number is empirical. */
enum { BYTES_PER_THREAD = 20000 };

typedef enum scope { GLOBAL, LOCAL, SCOPE_COUNT } scope;

typedef struct address {
  int32_t number; /* as a call writes it: less the bias */
  scope list;
} address;

typedef struct layout {
  rcv_selection *selection;
  address *addresses; /* by candidate */
  uint32_t *members;  /* candidates: the global list, then the local one */
  int32_t counts[SCOPE_COUNT];
} layout;

/* Type 2 limits the nesting of calls. A body that already reaches the limit is written inline. */
static bool limit_nesting(rcv_selection *selection) {
  uint8_t *depths = calloc(selection->count, sizeof *depths);
  if (!depths) return false;
  for (uint32_t id = 1; id < selection->count; id++) {
    rcv_candidate *candidate = &selection->candidates[id];
    const rcv_call *calls = rcv_calls_in(selection, &candidate->body);
    for (uint32_t i = 0; i < candidate->body.call_count; i++)
      if (depths[calls[i].offer] > depths[id]) depths[id] = depths[calls[i].offer];
    if (depths[id] == RCV_T2_MAX_NESTED_CALLS) candidate->is_kept = false;
    if (candidate->is_kept) depths[id]++;
  }
  free(depths);
  return true;
}

static int32_t bias_for(int32_t count) { return rcv_type2_bias((size_t)count); }

/* Returns the next biased subroutine number in the order 0, -1, 1, -2, 2... that a list of
 * `count` has. Numbers nearer to 0 take fewer bytes. */
static int32_t next_number(int32_t *turn, int32_t count) {
  for (;; ++*turn) {
    const int32_t number = *turn % 2 ? -(*turn + 1) / 2 : *turn / 2;
    if (number < -bias_for(count) || number >= count - bias_for(count)) continue;
    ++*turn;
    return number;
  }
}

/* The global and local lists each have their own one-byte numbers, so subroutines alternate
 * between them. */
static void assign_addresses(layout *self) {
  const rcv_selection *selection = self->selection;
  int32_t total = 0, turns[SCOPE_COUNT] = {0}, placed = 0;
  for (uint32_t id = 1; id < selection->count; id++) total += selection->candidates[id].is_kept;
  self->counts[LOCAL] = total > 2 * RCV_T2_ONE_BYTE_REACH + 1 ? total / 2 : 0;
  self->counts[GLOBAL] = total - self->counts[LOCAL];
  for (uint32_t rank = 0; rank < selection->ranked_count; rank++) {
    const uint32_t id = selection->ranking[rank];
    if (!selection->candidates[id].is_kept) continue;
    const scope list = placed++ % 2 && self->counts[LOCAL] ? LOCAL : GLOBAL;
    const int32_t number = next_number(&turns[list], self->counts[list]);
    const int32_t list_start = list == LOCAL ? self->counts[GLOBAL] : 0;
    self->addresses[id] = (address){number, list};
    self->members[list_start + number + bias_for(self->counts[list])] = id;
  }
}

static void write_call(address to, rcv_buffer *out) {
  uint8_t *room = rcv_buffer_reserve(out, RCV_T2_LONGEST_INTEGER + 1);
  if (!room) return;
  uint8_t *end = rcv_type2_put_integer(room, to.number);
  *end++ = to.list == LOCAL ? RCV_T2_CALLSUBR : RCV_T2_CALLGSUBR;
  out->size += (size_t)(end - room);
}

static void write_tokens(const rcv_tokens *tokens, uint32_t first, uint32_t end, rcv_buffer *out) {
  rcv_buffer_bytes(out, tokens->bytes + tokens->offsets[first],
                   rcv_tokens_size(tokens, first, end - first));
}

static void write_piece(const layout *self, const rcv_piece *piece, rcv_buffer *out) {
  const rcv_selection *selection = self->selection;
  const rcv_call *calls = rcv_calls_in(selection, piece);
  uint32_t at = piece->first;
  for (uint32_t i = 0; i < piece->call_count; i++) {
    const rcv_candidate *callee = &selection->candidates[calls[i].offer];
    write_tokens(selection->tokens, at, calls[i].position, out);
    if (callee->is_kept)
      write_call(self->addresses[calls[i].offer], out);
    else
      write_piece(self, &callee->body, out);
    at = calls[i].position + callee->body.length;
  }
  write_tokens(selection->tokens, at, piece->first + piece->length, out);
}

/* Returns how many tokens an interpreter runs in the piece and in all that it calls. */
static size_t count_steps(const rcv_selection *selection, const rcv_piece *piece) {
  const rcv_call *calls = rcv_calls_in(selection, piece);
  size_t steps = piece->length;
  for (uint32_t i = 0; i < piece->call_count; i++) {
    const rcv_candidate *callee = &selection->candidates[calls[i].offer];
    steps += count_steps(selection, &callee->body) - callee->body.length;
    if (callee->is_kept) steps += STEPS_IN_A_CALL;
  }
  return steps;
}

/* A glyph that only its calls would take past HarfBuzz's limit is written out in full. */
static void write_charstring(const layout *self, const rcv_piece *piece, rcv_buffer *out) {
  const size_t length = piece->length;
  /* The last operand of a full stack shares its operator's token. */
  const size_t limit = RCV_HARFBUZZ_STEPS - RCV_HARFBUZZ_STEPS / RCV_T2_MAX_OPERANDS - 1;
  if (length < RCV_HARFBUZZ_STEPS && length * (1 + STEPS_IN_A_CALL) >= limit &&
      count_steps(self->selection, piece) >= limit)
    write_tokens(self->selection->tokens, piece->first, piece->first + piece->length, out);
  else
    write_piece(self, piece, out);
}

static void write_list(const layout *self, const uint32_t *members, int32_t count,
                       rcv_cff_index *list) {
  for (int32_t i = 0; i < count; i++) {
    const rcv_piece *body = &self->selection->candidates[members[i]].body;
    write_piece(self, body, &list->data);
    if (rcv_tokens_need_return(self->selection->tokens, body->first, body->length))
      rcv_buffer_u8(&list->data, RCV_T2_RETURN);
    rcv_cff_index_end_item(list);
  }
}

static rcv_status write_all(rcv_selection *selection, rcv_cff_index *charstrings,
                            rcv_cff_index *global, rcv_cff_index *local, rcv_error *error) {
  layout self = {.selection = selection,
                 .addresses = calloc(selection->count, sizeof(address)),
                 .members = calloc(selection->count, sizeof(uint32_t))};
  const bool has_memory = self.addresses && self.members && limit_nesting(selection);
  if (has_memory) {
    assign_addresses(&self);
    write_list(&self, self.members, self.counts[GLOBAL], global);
    write_list(&self, self.members + self.counts[GLOBAL], self.counts[LOCAL], local);
    for (uint32_t i = 0; i < selection->tokens->charstring_count; i++) {
      write_charstring(&self, &selection->charstrings[i], &charstrings->data);
      rcv_cff_index_end_item(charstrings);
    }
  }
  free(self.addresses);
  free(self.members);
  if (!has_memory || global->data.failed || local->data.failed) return RCV_FAIL_MEMORY(error);
  return rcv_buffer_status(&charstrings->data, error);
}

rcv_status rcv_cff_subroutinize(rcv_cff_index *charstrings, const uint8_t *cff2_mask_sizes,
                                rcv_cff_index *global, rcv_cff_index *local, uint32_t jobs,
                                rcv_progress progress, rcv_error *error) {
  rcv_cff_index flat = *charstrings;
  *charstrings = (rcv_cff_index){0};
  rcv_tokens tokens = {0};
  rcv_repeats repeats = {0};
  rcv_selection selection = {0};
  const uint32_t workers = rcv_parallel_worker_count(jobs, flat.data.size / BYTES_PER_THREAD);
  rcv_status status = rcv_tokens_read(&tokens, &flat, cff2_mask_sizes, workers, error);
  if (status == RCV_OK) status = rcv_repeats_find(&repeats, &tokens, workers, error);
  if (status == RCV_OK)
    status = rcv_select_subroutines(&selection, &tokens, &repeats, workers, progress, error);
  if (status == RCV_OK) status = write_all(&selection, charstrings, global, local, error);
  rcv_selection_free(&selection);
  rcv_repeats_free(&repeats);
  rcv_tokens_free(&tokens);
  rcv_cff_index_free(&flat);
  return status;
}
