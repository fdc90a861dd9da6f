/* Positions are split into groups by their first token, then by their second, and so on: a suffix
 * tree, walked from the top and never stored. Two cuts keep the work near linear. A group whose
 * members all follow the same token is dropped, as a longer repeat holds it; so a copied glyph is
 * walked once, not once from each of its tokens. And of occurrences that overlap, only the first
 * goes on; so a periodic stretch thins out as the repeat grows.
 *
 * The branches of the tree's root share no position, so threads search them side by side. Each
 * numbers its repeats from 1, and they are put in one list afterwards. */
#include "write/cff/subroutines/repeats.h"

#include <stdatomic.h>
#include <string.h>

#include "os/parallel.h"
#include "write/cff/type2.h"

/* The minimum costs in bytes. A call is a one-byte number and an operator. A subroutine adds a
 * return and an offset in the INDEX. */
enum { CALL_COST = 2, SUBROUTINE_COST = 3 };

/* Ascending positions, in `search.positions`, at which the same `length` tokens start. */
typedef struct group {
  uint32_t start, count, length;
  uint32_t size; /* of those tokens, in bytes */
  uint32_t prefix;
} group;

/* One thread's work. */
typedef struct search {
  const rcv_tokens *tokens;
  uint32_t *positions;         /* shared by all threads */
  RCV_ARRAY(uint32_t) numbers; /* for each position of the branch, its longest repeat so far */
  uint32_t first_position;     /* the branch's start in `positions` */
  RCV_ARRAY(rcv_repeat) found;
  size_t branch_start; /* in `found` */
  RCV_ARRAY(group) waiting;
  uint32_t *tallies; /* by symbol; all 0 between splits */
  uint32_t *met;     /* symbols, in a split */
  RCV_ARRAY(uint32_t) copies, followers;
  char gap[128]; /* keeps the next thread's writes off these cache lines */
} search;

/* The positions of one symbol, and where the repeats that start with it were put. */
typedef struct branch {
  group all;
  const search *finder;
  size_t first, count;
  uint32_t keys_before;
} branch;

typedef struct tree {
  search *searches;
  uint32_t search_count;
  branch *branches;
  size_t branch_count;
  uint32_t *longest_at;
  atomic_uint_least32_t key_count;
} tree;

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

/* Moves the dropped members to the end, and returns the number of the others. */
static uint32_t drop_overlapping(uint32_t *members, uint32_t count, uint32_t length) {
  uint32_t kept = 1;
  while (kept < count && members[kept] - members[kept - 1] >= length) kept++;
  for (uint32_t i = kept; i < count; i++) {
    const uint32_t position = members[i];
    if (position - members[kept - 1] < length) continue;
    members[i] = members[kept];
    members[kept++] = position;
  }
  return kept;
}

static bool record(search *self, group *same) {
  const uint32_t *members = self->positions + same->start;
  const uint32_t size = same->size;
  const bool saves_return = !rcv_tokens_need_return(self->tokens, members[0], same->length);
  if (size <= CALL_COST ||
      (size - CALL_COST) * same->count + saves_return <= size + SUBROUTINE_COST)
    return true;
  const rcv_repeat repeat = {members[0], same->length, size, same->count, same->prefix,
                             0,          !saves_return};
  const uint32_t number = same->prefix = (uint32_t)(self->found.count - self->branch_start) + 1;
  uint32_t *numbers = self->numbers.items + (same->start - self->first_position);
  for (uint32_t i = 0, count = same->count; i < count; i++) numbers[i] = number;
  return RCV_PUSH(self->found, repeat);
}

/* Turns the count of each symbol met into its start in `positions`, and queues a group for each
 * symbol that occurs more than once. */
static bool open_groups(search *self, group whole, uint32_t met_count) {
  if (!RCV_RESERVE(self->waiting, self->waiting.count + met_count)) return false;
  group *next = self->waiting.items + self->waiting.count;
  uint32_t *tallies = self->tallies;
  const uint32_t *met = self->met;
  const uint8_t *sizes = self->tokens->symbol_sizes;
  for (uint32_t i = 0, start = whole.start; i < met_count; i++) {
    const uint32_t count = tallies[met[i]];
    tallies[met[i]] = start;
    *next = (group){start, count, whole.length + 1, whole.size + sizes[met[i]], whole.prefix};
    next += count > 1;
    start += count;
  }
  self->waiting.count = (size_t)(next - self->waiting.items);
  return true;
}

/* A stable counting sort of the group, whose members are `members`, or all positions if NULL. */
static inline bool sort_into_groups(search *self, group whole, const uint32_t *members,
                                    const uint32_t *followers) {
  uint32_t *tallies = self->tallies, *met = self->met, *positions = self->positions, met_count = 0;
  for (uint32_t i = 0; i < whole.count; i++) {
    const uint32_t symbol = met[met_count] = followers[i];
    met_count += tallies[symbol]++ == 0;
  }
  if (met_count < whole.count) {
    if (!open_groups(self, whole, met_count)) return false;
    for (uint32_t i = 0; i < whole.count; i++)
      positions[tallies[followers[i]]++] = members ? members[i] : i;
  }
  for (uint32_t i = 0; i < met_count; i++) tallies[met[i]] = 0;
  return true;
}

static bool split(search *self, group whole) {
  if (!RCV_RESERVE(self->copies, whole.count) || !RCV_RESERVE(self->followers, whole.count))
    return false;
  const uint32_t *members = self->positions + whole.start;
  const uint32_t *next_symbols = self->tokens->symbols + whole.length;
  uint32_t *copies = self->copies.items, *followers = self->followers.items;
  for (uint32_t i = 0; i < whole.count; i++) {
    const uint32_t position = copies[i] = members[i];
    followers[i] = next_symbols[position];
  }
  return sort_into_groups(self, whole, copies, followers);
}

static bool visit(search *self, group same) {
  const uint32_t *symbols = self->tokens->symbols;
  uint32_t *members = self->positions + same.start;
  if (is_inside_longer(symbols, members, same.count)) return true;
  while (symbols[members[0] + same.length - 1] != RCV_T2_ENDCHAR &&
         all_have_same(symbols, members, same.count, same.length))
    same.size += self->tokens->symbol_sizes[symbols[members[0] + same.length++]];
  const bool ends_glyph = symbols[members[0] + same.length - 1] == RCV_T2_ENDCHAR;
  same.count = drop_overlapping(members, same.count, same.length);
  if (!record(self, &same)) return false;
  return ends_glyph || same.count <= 2 || split(self, same);
}

/* A position without a repeat is written aside, which spares both a branch and a cache miss. */
static void note_longest(const search *self, const branch *own, uint32_t *longest_at) {
  const uint32_t *positions = self->positions + own->all.start, *numbers = self->numbers.items;
  uint32_t aside;
  for (uint32_t i = 0, count = own->all.count, before = own->keys_before; i < count; i++)
    *(numbers[i] ? &longest_at[positions[i]] : &aside) = before + numbers[i];
}

static rcv_status search_branch(void *context, uint32_t worker, size_t item, rcv_error *error) {
  tree *whole = context;
  search *self = &whole->searches[worker];
  branch *own = &whole->branches[item];
  own->finder = self;
  own->first = self->branch_start = self->found.count;
  self->first_position = own->all.start;
  if (!RCV_RESERVE(self->numbers, own->all.count) || !RCV_PUSH(self->waiting, own->all))
    return RCV_FAIL_MEMORY(error);
  memset(self->numbers.items, 0, own->all.count * sizeof *self->numbers.items);
  while (self->waiting.count > 0)
    if (!visit(self, self->waiting.items[--self->waiting.count])) return RCV_FAIL_MEMORY(error);
  own->count = self->found.count - own->first;
  own->keys_before = atomic_fetch_add(&whole->key_count, (uint32_t)own->count);
  note_longest(self, own, whole->longest_at);
  return RCV_OK;
}

static bool split_root(tree *whole, const rcv_tokens *tokens, uint32_t *positions) {
  if (!whole->searches || !positions || !whole->longest_at) return false;
  for (search *self = whole->searches; self < whole->searches + whole->search_count; self++) {
    *self = (search){.tokens = tokens,
                     .tallies = calloc(tokens->symbol_count, sizeof(uint32_t)),
                     .met = calloc(tokens->symbol_count + 1, sizeof(uint32_t))};
    self->positions = positions;
    if (!self->tallies || !self->met) return false;
  }
  search *first = whole->searches;
  if (!sort_into_groups(first, (group){.count = tokens->count}, NULL, tokens->symbols))
    return false;
  whole->branches = calloc(first->waiting.count + 1, sizeof *whole->branches);
  while (whole->branches && first->waiting.count > 0)
    whole->branches[whole->branch_count++].all = first->waiting.items[--first->waiting.count];
  return whole->branches != NULL;
}

/* Joins the lists in the order of the branches, whichever thread took each. */
static bool list_repeats(const tree *whole, rcv_repeats *repeats) {
  size_t total = 1;
  for (size_t i = 0; i < whole->branch_count; i++) total += whole->branches[i].count;
  if (!RCV_RESERVE(repeats->list, total)) return false;
  repeats->list.items[repeats->list.count++] = (rcv_repeat){0};
  for (const branch *own = whole->branches; own < whole->branches + whole->branch_count; own++) {
    const uint32_t before = (uint32_t)repeats->list.count - 1;
    for (size_t i = 0; i < own->count; i++) {
      rcv_repeat repeat = own->finder->found.items[own->first + i];
      if (repeat.prefix) repeat.prefix += before;
      repeat.key = own->keys_before + (uint32_t)i + 1;
      repeats->list.items[repeats->list.count++] = repeat;
    }
  }
  return true;
}

static void free_tree(tree *whole) {
  for (uint32_t i = 0; whole->searches && i < whole->search_count; i++) {
    search *self = &whole->searches[i];
    free(self->numbers.items);
    free(self->found.items);
    free(self->waiting.items);
    free(self->tallies);
    free(self->met);
    free(self->copies.items);
    free(self->followers.items);
  }
  free(whole->searches);
  free(whole->branches);
}

rcv_status rcv_repeats_find(rcv_repeats *repeats, const rcv_tokens *tokens, uint32_t worker_count,
                            rcv_error *error) {
  tree whole = {.searches = calloc(worker_count, sizeof(search)), .search_count = worker_count};
  uint32_t *positions = malloc(tokens->count * sizeof *positions);
  whole.longest_at = repeats->longest_at = calloc(tokens->count, sizeof *repeats->longest_at);
  rcv_status status = split_root(&whole, tokens, positions) ? RCV_OK : RCV_FAIL_MEMORY(error);
  const rcv_parallel_job loop = {.item_count = whole.branch_count,
                                 .worker_count = worker_count,
                                 .context = &whole,
                                 .run = search_branch};
  if (status == RCV_OK) status = rcv_parallel_run(&loop, error);
  free(positions);
  if (status == RCV_OK && !list_repeats(&whole, repeats)) status = RCV_FAIL_MEMORY(error);
  free_tree(&whole);
  return status;
}

void rcv_repeats_free(rcv_repeats *repeats) {
  free(repeats->list.items);
  free(repeats->longest_at);
}
