/* Choosing the best set of subroutines is NP-hard, so three rounds of pricing find a good one.
 * The price of calling a candidate is the size of the call plus a share of the candidate's body.
 * Each round chooses the cheapest calls in every charstring and body, and the number of calls to
 * each candidate sets its next price. After the second round, candidates that save nothing are
 * removed. The third charges nothing for bodies. Ten more rounds would gain about 0.2%.
 *
 * The three factors below are empirical. */
#include "write/cff/subroutines/selection.h"

#include "os/parallel.h"
#include "write/cff/type2.h"

/* A call is charged this fraction of an even share of the body, because other callers would keep
 * the body in the font anyway. */
static const float body_share = 0.7F;

/* A candidate's expected uses start at its number of occurrences, and the first round moves them
 * this far towards its actual uses. Going all the way would drop good candidates that lost
 * narrowly to bad ones. */
static const float learning_rate = 0.3F;
/* A candidate with fewer expected uses is removed after the first round. */
static const float min_expected_uses = 1.5F;

enum {
  PIECES_PER_BATCH = 128,
  SHORT_OFFSETS_BELOW = 300000 /* bytes of charstrings whose subroutines fit 16-bit offsets */
};

/* How many subroutines, global and local together, have numbers of one byte, two, and any size. */
enum {
  ONE_BYTE_NUMBERS = 2 * (2 * RCV_T2_ONE_BYTE_REACH + 1),
  TWO_BYTE_NUMBERS = 2 * (2 * RCV_T2_TWO_BYTE_REACH + 1),
  ALL_NUMBERS = 2 * UINT16_MAX
};

static uint32_t call_size_at(uint32_t rank) {
  return rank < ONE_BYTE_NUMBERS ? 2 : rank < TWO_BYTE_NUMBERS ? 3 : 4;
}

/* Replaces each key from index 1 on with its rank in ascending order, also counted from 1. This
 * is a counting sort. */
static bool place_by_key(uint32_t *keys, uint32_t count) {
  uint32_t max_key = 0;
  for (uint32_t id = 1; id < count; id++) max_key = keys[id] > max_key ? keys[id] : max_key;
  uint32_t *before = calloc((size_t)max_key + 2, sizeof *before);
  if (!before) return false;
  for (uint32_t id = 1; id < count; id++) before[keys[id] + 1]++;
  for (uint32_t key = 0; key < max_key; key++) before[key + 1] += before[key];
  for (uint32_t id = 1; id < count; id++) keys[id] = ++before[keys[id]];
  free(before);
  return true;
}

static bool enter_candidates(rcv_selection *self, const rcv_repeats *found) {
  const rcv_repeat *repeats = found->list.items;
  const rcv_tokens *tokens = self->tokens;
  const uint32_t offset_size = tokens->offsets[tokens->count] < SHORT_OFFSETS_BELOW ? 2 : 3;
  uint32_t *numbers = self->renumbering;
  for (uint32_t id = 1; id < self->count; id++) numbers[id] = repeats[id].length;
  if (!place_by_key(numbers, self->count)) return false;
  for (uint32_t id = 1; id < self->count; id++) {
    const rcv_repeat *repeat = &repeats[id];
    self->candidate_of_repeat[repeat->key] = numbers[id];
    self->candidates[numbers[id]] =
        (rcv_candidate){.body = {.first = repeat->first, .length = repeat->length},
                        .prefix = numbers[repeat->prefix],
                        .size = repeat->size,
                        .overhead = offset_size + repeat->needs_return,
                        .uses = repeat->count,
                        .expected_uses = (float)repeat->count};
  }
  return true;
}

static bool rank_by_uses(rcv_selection *self) {
  uint32_t *places = self->renumbering;
  for (uint32_t id = 1; id < self->count; id++) places[id] = self->candidates[id].uses;
  if (!place_by_key(places, self->count)) return false;
  self->ranked_count = 0;
  for (uint32_t id = 1; id < self->count; id++) {
    const uint32_t rank = self->count - 1 - places[id];
    self->ranking[rank] = id;
    self->ranked_count += self->candidates[id].uses > 0;
  }
  for (uint32_t rank = 0; rank + 1 < self->count; rank++)
    self->candidates[self->ranking[rank]].call_size =
        call_size_at(rank < self->ranked_count ? rank : self->ranked_count);
  return true;
}

static void set_prices(rcv_selection *self, float share) {
  uint32_t *gainful = self->renumbering; /* each candidate, or its longest prefix with a gain */
  for (uint32_t id = 1; id < self->count; id++) {
    const rcv_candidate *candidate = &self->candidates[id];
    const int32_t size = (int32_t)candidate->size;
    const int32_t stored =
        (size + (int32_t)candidate->overhead) * RCV_PRICE_PER_BYTE - candidate->body.gain;
    const int32_t gain = (size - (int32_t)candidate->call_size) * RCV_PRICE_PER_BYTE -
                         (int32_t)(share * (float)stored / candidate->expected_uses);
    const uint32_t prefix = gainful[candidate->prefix];
    self->offers.items[id] = (rcv_offer){candidate->body.length, prefix, gain};
    gainful[id] = gain > 0 ? id : prefix;
  }
  for (uint32_t i = 1; i < self->repeat_count; i++)
    self->offers.of_repeat[i] = gainful[self->candidate_of_repeat[i]];
}

/* Prefixes have lower numbers, so they are renumbered first. */
static void remove_unkept(rcv_selection *self) {
  uint32_t kept = 1;
  for (uint32_t id = 1; id < self->count; id++) {
    const uint32_t prefix = self->renumbering[self->candidates[id].prefix];
    self->renumbering[id] = self->candidates[id].is_kept ? kept : prefix;
    if (!self->candidates[id].is_kept) continue;
    self->candidates[kept] = self->candidates[id];
    self->candidates[kept++].prefix = prefix;
  }
  self->count = kept;
  for (uint32_t i = 1; i < self->repeat_count; i++)
    self->candidate_of_repeat[i] = self->renumbering[self->candidate_of_repeat[i]];
}

static rcv_status choose_calls_in_piece(void *context, uint32_t worker, size_t item,
                                        rcv_error *error) {
  rcv_selection *self = context;
  const uint32_t charstring_count = self->tokens->charstring_count;
  const uint32_t own_offer = item < charstring_count ? 0 : (uint32_t)item - charstring_count + 1;
  rcv_piece *piece = own_offer ? &self->candidates[own_offer].body : &self->charstrings[item];
  piece->chooser = worker;
  const bool has_memory =
      rcv_choose_calls(&self->choosers[worker], &self->offers, piece, own_offer);
  return has_memory ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status choose_all_calls(rcv_selection *self, rcv_error *error) {
  for (uint32_t i = 0; i < self->chooser_count; i++) self->choosers[i].calls.count = 0;
  const rcv_parallel_job loop = {.item_count = self->tokens->charstring_count + self->count - 1,
                                 .batch_size = PIECES_PER_BATCH,
                                 .worker_count = self->chooser_count,
                                 .context = self,
                                 .run = choose_calls_in_piece};
  return rcv_parallel_run(&loop, error);
}

static void add_uses(rcv_selection *self, const rcv_piece *piece, uint32_t copies) {
  const rcv_call *calls = rcv_calls_in(self, piece);
  for (uint32_t i = 0; i < piece->call_count; i++) self->candidates[calls[i].offer].uses += copies;
}

static bool saves_bytes(const rcv_selection *self, const rcv_candidate *candidate) {
  const rcv_call *calls = rcv_calls_in(self, &candidate->body);
  int64_t size = candidate->size;
  for (uint32_t i = 0; i < candidate->body.call_count; i++) {
    const rcv_candidate *callee = &self->candidates[calls[i].offer];
    size -= (int64_t)callee->size - callee->call_size;
  }
  return candidate->uses * (size - candidate->call_size) > size + candidate->overhead;
}

/* Callers are longer than what they call, so each count is complete when its turn comes. */
static void count_uses(rcv_selection *self, bool must_save) {
  for (uint32_t id = 1; id < self->count; id++) self->candidates[id].uses = 0;
  for (uint32_t i = 0; i < self->tokens->charstring_count; i++)
    add_uses(self, &self->charstrings[i], 1);
  for (uint32_t id = self->count - 1; id > 0; id--) {
    rcv_candidate *candidate = &self->candidates[id];
    candidate->is_kept = candidate->uses > 0 && (!must_save || saves_bytes(self, candidate));
    if (candidate->uses > 0)
      add_uses(self, &candidate->body, candidate->is_kept ? 1 : candidate->uses);
  }
}

static rcv_status run_round(rcv_selection *self, float share, bool must_save, rcv_error *error) {
  if (!rank_by_uses(self)) return RCV_FAIL_MEMORY(error);
  set_prices(self, share);
  RCV_TRY(choose_all_calls(self, error));
  count_uses(self, must_save);
  return RCV_OK;
}

static void revise_expectations(rcv_selection *self) {
  for (uint32_t id = 1; id < self->count; id++) {
    rcv_candidate *candidate = &self->candidates[id];
    candidate->expected_uses += learning_rate * ((float)candidate->uses - candidate->expected_uses);
    candidate->is_kept = candidate->expected_uses >= min_expected_uses;
  }
}

/* A candidate is written inline if no subroutine number is left for it, or if a call would be no
 * shorter than its body. */
static bool finish_selection(rcv_selection *self) {
  for (uint32_t id = 1; id < self->count; id++)
    if (!self->candidates[id].is_kept) self->candidates[id].uses = 0;
  if (!rank_by_uses(self)) return false;
  for (uint32_t rank = 0; rank < self->ranked_count; rank++) {
    rcv_candidate *candidate = &self->candidates[self->ranking[rank]];
    candidate->is_kept = rank < ALL_NUMBERS && candidate->size > candidate->call_size;
  }
  return true;
}

static bool allocate(rcv_selection *self, uint32_t chooser_count) {
  const rcv_tokens *tokens = self->tokens;
  self->choosers = calloc(chooser_count, sizeof *self->choosers);
  self->chooser_count = self->choosers ? chooser_count : 0;
  self->charstrings = calloc(tokens->charstring_count, sizeof *self->charstrings);
  self->candidates = calloc(self->count, sizeof *self->candidates);
  self->offers.items = calloc(self->count, sizeof *self->offers.items);
  self->offers.of_repeat = calloc(self->count, sizeof *self->offers.of_repeat);
  self->candidate_of_repeat = calloc(self->count, sizeof *self->candidate_of_repeat);
  self->ranking = calloc(self->count, sizeof *self->ranking);
  self->renumbering = calloc(self->count, sizeof *self->renumbering);
  if (!self->choosers || !self->charstrings || !self->candidates || !self->offers.items ||
      !self->offers.of_repeat || !self->candidate_of_repeat || !self->ranking || !self->renumbering)
    return false;
  for (uint32_t i = 0, first = 0; i < tokens->charstring_count;
       first = tokens->charstring_ends[i++])
    self->charstrings[i] =
        (rcv_piece){.first = first, .length = tokens->charstring_ends[i] - first};
  return true;
}

rcv_status rcv_select_subroutines(rcv_selection *selection, const rcv_tokens *tokens,
                                  const rcv_repeats *repeats, uint32_t worker_count,
                                  rcv_progress progress, rcv_error *error) {
  enum { STEP_COUNT = 4 }; /* of the whole work: finding the repeats, then three rounds */
  selection->tokens = tokens;
  selection->offers.longest_at = repeats->longest_at;
  selection->count = selection->repeat_count = (uint32_t)repeats->list.count;
  if (!allocate(selection, worker_count) || !enter_candidates(selection, repeats))
    return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_progress_report(progress, 1, STEP_COUNT, error));
  RCV_TRY(run_round(selection, body_share, false, error));
  revise_expectations(selection);
  remove_unkept(selection);
  RCV_TRY(rcv_progress_report(progress, 2, STEP_COUNT, error));
  RCV_TRY(run_round(selection, body_share, true, error));
  remove_unkept(selection);
  RCV_TRY(rcv_progress_report(progress, 3, STEP_COUNT, error));
  RCV_TRY(run_round(selection, 0, true, error));
  return finish_selection(selection) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

void rcv_selection_free(rcv_selection *selection) {
  for (uint32_t i = 0; i < selection->chooser_count; i++)
    rcv_call_chooser_free(&selection->choosers[i]);
  free(selection->choosers);
  free(selection->charstrings);
  free(selection->candidates);
  free(selection->offers.items);
  free(selection->offers.of_repeat);
  free(selection->candidate_of_repeat);
  free(selection->ranking);
  free(selection->renumbering);
}
