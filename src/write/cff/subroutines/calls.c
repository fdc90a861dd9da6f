#include "write/cff/subroutines/calls.h"

/* A large font's offers do not fit in the processor's cache, so they are fetched this many tokens
 * early, and their prefixes half as early. The number is empirical. */
enum { FETCH_AHEAD = 16 };

bool rcv_choose_calls(rcv_call_chooser *chooser, const rcv_offer *offers,
                      const uint32_t *longest_at, rcv_piece *piece, uint32_t own_offer) {
  const uint32_t length = piece->length;
  if (!RCV_RESERVE(chooser->gains, length + 1) || !RCV_RESERVE(chooser->choices, length) ||
      !RCV_RESERVE(chooser->calls, chooser->calls.count + length))
    return false;
  /* `gains` holds the maximum gain from each token to the end, and `choices` the call at that
   * token which achieves it. */
  int32_t *gains = chooser->gains.items, best = 0;
  uint32_t *choices = chooser->choices.items;
  const uint32_t *longest = longest_at + piece->first;
  gains[length] = 0;
  for (uint32_t at = length; at-- > 0;) {
    if (at >= FETCH_AHEAD) {
      __builtin_prefetch(&offers[longest[at - FETCH_AHEAD]]);
      __builtin_prefetch(&offers[offers[longest[at - FETCH_AHEAD / 2]].prefix]);
    }
    uint32_t choice = 0;
    for (uint32_t id = longest[at]; id; id = offers[id].prefix) {
      if (offers[id].length > length - at || id == own_offer) continue;
      const int32_t gain = offers[id].gain + gains[at + offers[id].length];
      choice = gain > best ? id : choice;
      best = gain > best ? gain : best;
    }
    gains[at] = best;
    choices[at] = choice;
  }
  piece->gain = best;
  piece->first_call = (uint32_t)chooser->calls.count;
  rcv_call *next = chooser->calls.items + piece->first_call;
  for (uint32_t at = 0, first = piece->first; at < length;) {
    const uint32_t id = choices[at];
    if (id) *next++ = (rcv_call){first + at, id};
    at += id ? offers[id].length : 1;
  }
  chooser->calls.count = (size_t)(next - chooser->calls.items);
  piece->call_count = (uint32_t)chooser->calls.count - piece->first_call;
  return true;
}

void rcv_call_chooser_free(rcv_call_chooser *chooser) {
  free(chooser->calls.items);
  free(chooser->gains.items);
  free(chooser->choices.items);
}
