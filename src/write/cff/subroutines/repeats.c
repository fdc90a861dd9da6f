/* Positions are split into groups by their first token, then by their second, and so on: a suffix
 * tree, walked from the top and never stored. Two cuts keep the work near linear. A group whose
 * members all follow the same token is dropped, as a longer repeat holds it; so a copied glyph is
 * walked once, not once from each of its tokens. And of occurrences that overlap, only the first
 * goes on; so a periodic stretch thins out as the repeat grows. */
#include "write/cff/subroutines/repeats.h"

#include <string.h>

#include "write/cff/type2.h"

/* The minimum costs in bytes. A call is a one-byte number and an operator. A subroutine adds a
 * return and an offset in the INDEX. */
enum { CALL_COST = 2, SUBROUTINE_COST = 3 };

/* Ascending positions, in `search.positions`, at which the same `length` tokens start. */
typedef struct group {
  uint32_t start, count, length;
  uint32_t prefix;
} group;

typedef struct search {
  const rcv_tokens *tokens;
  rcv_repeats *repeats;
  uint32_t *positions;
  RCV_ARRAY(group) waiting;
  uint32_t *tallies; /* by symbol; all 0 between splits */
  uint32_t *met;     /* symbols, in a split */
  RCV_ARRAY(uint32_t) copies, followers;
} search;

static bool all_have_same(const uint32_t *symbols, const uint32_t *members, uint32_t count,
                          uint32_t distance) {
  const uint32_t symbol = symbols[members[0] + distance];
  for (uint32_t i = 1; i < count; i++)
    if (symbols[members[i] + distance] != symbol) return false;
  return true;
}

static bool is_inside_longer(const uint32_t *symbols, const uint32_t *members, uint32_t count) {
  const uint32_t one_back = UINT32_MAX;
  return members[0] > 0 && all_have_same(symbols, members, count, one_back) &&
         symbols[members[0] - 1] != RCV_T2_ENDCHAR;
}

static uint32_t drop_overlapping(uint32_t *members, uint32_t count, uint32_t length) {
  uint32_t kept = 1;
  for (uint32_t i = 1, last = members[0]; i < count; i++)
    if (members[i] - last >= length) members[kept++] = last = members[i];
  return kept;
}

static bool record(search *self, group *same) {
  const uint32_t *members = self->positions + same->start;
  const uint32_t size = rcv_tokens_size(self->tokens, members[0], same->length);
  const bool saves_return = !rcv_tokens_need_return(self->tokens, members[0], same->length);
  if (size <= CALL_COST ||
      (size - CALL_COST) * same->count + saves_return <= size + SUBROUTINE_COST)
    return true;
  const rcv_repeat repeat = {members[0], same->length, same->count, same->prefix};
  same->prefix = (uint32_t)self->repeats->list.count;
  for (uint32_t i = 0; i < same->count; i++) self->repeats->longest_at[members[i]] = same->prefix;
  return RCV_PUSH(self->repeats->list, repeat);
}

/* Turns the count of each symbol met into its start in `positions`, and queues a group for each
 * symbol that occurs more than once. */
static bool open_groups(search *self, const group *whole, uint32_t met_count) {
  if (!RCV_RESERVE(self->waiting, self->waiting.count + met_count)) return false;
  for (uint32_t i = 0, start = whole->start; i < met_count; i++) {
    const uint32_t count = self->tallies[self->met[i]];
    self->tallies[self->met[i]] = start;
    self->waiting.items[self->waiting.count] =
        (group){start, count, whole->length + 1, whole->prefix};
    self->waiting.count += count > 1;
    start += count;
  }
  return true;
}

/* A stable counting sort of the group, whose members are `members`, or all positions if NULL. */
static bool sort_into_groups(search *self, const group *whole, const uint32_t *members,
                             const uint32_t *followers) {
  uint32_t *tallies = self->tallies, met_count = 0;
  for (uint32_t i = 0; i < whole->count; i++) {
    self->met[met_count] = followers[i];
    met_count += tallies[followers[i]]++ == 0;
  }
  if (met_count < whole->count) {
    if (!open_groups(self, whole, met_count)) return false;
    for (uint32_t i = 0; i < whole->count; i++)
      self->positions[tallies[followers[i]]++] = members ? members[i] : i;
  }
  for (uint32_t i = 0; i < met_count; i++) tallies[self->met[i]] = 0;
  return true;
}

static bool split(search *self, const group *whole) {
  if (!RCV_RESERVE(self->copies, whole->count) || !RCV_RESERVE(self->followers, whole->count))
    return false;
  const uint32_t *members = self->positions + whole->start;
  const uint32_t *next_symbols = self->tokens->symbols + whole->length;
  for (uint32_t i = 0; i < whole->count; i++) {
    self->copies.items[i] = members[i];
    self->followers.items[i] = next_symbols[members[i]];
  }
  return sort_into_groups(self, whole, self->copies.items, self->followers.items);
}

static bool visit(search *self, group same) {
  const uint32_t *symbols = self->tokens->symbols;
  uint32_t *members = self->positions + same.start;
  if (is_inside_longer(symbols, members, same.count)) return true;
  while (symbols[members[0] + same.length - 1] != RCV_T2_ENDCHAR &&
         all_have_same(symbols, members, same.count, same.length))
    same.length++;
  const bool ends_glyph = symbols[members[0] + same.length - 1] == RCV_T2_ENDCHAR;
  same.count = drop_overlapping(members, same.count, same.length);
  if (!record(self, &same)) return false;
  return ends_glyph || same.count <= 2 || split(self, &same);
}

static bool search_all(search *self) {
  if (!self->positions || !self->tallies || !self->met || !self->repeats->longest_at ||
      !RCV_PUSH(self->repeats->list, (rcv_repeat){0}) ||
      !sort_into_groups(self, &(group){.count = self->tokens->count}, NULL, self->tokens->symbols))
    return false;
  while (self->waiting.count > 0)
    if (!visit(self, self->waiting.items[--self->waiting.count])) return false;
  return true;
}

rcv_status rcv_repeats_find(rcv_repeats *repeats, const rcv_tokens *tokens, rcv_error *error) {
  repeats->longest_at = calloc(tokens->count, sizeof *repeats->longest_at);
  search self = {.tokens = tokens,
                 .repeats = repeats,
                 .positions = malloc(tokens->count * sizeof(uint32_t)),
                 .tallies = calloc(tokens->symbol_count, sizeof(uint32_t)),
                 .met = calloc(tokens->symbol_count + 1, sizeof(uint32_t))};
  const bool has_memory = search_all(&self);
  free(self.positions);
  free(self.waiting.items);
  free(self.tallies);
  free(self.met);
  free(self.copies.items);
  free(self.followers.items);
  return has_memory ? RCV_OK : RCV_FAIL_MEMORY(error);
}

void rcv_repeats_free(rcv_repeats *repeats) {
  free(repeats->list.items);
  free(repeats->longest_at);
}
