#include "write/cff/subroutines/calls.h"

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
  gains[length] = 0;
  for (uint32_t at = length; at-- > 0;) {
    uint32_t choice = 0;
    for (uint32_t id = longest_at[piece->first + at]; id; id = offers[id].prefix) {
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
  for (uint32_t at = 0; at < length;) {
    const uint32_t id = choices[at];
    if (id) chooser->calls.items[chooser->calls.count++] = (rcv_call){piece->first + at, id};
    at += id ? offers[id].length : 1;
  }
  piece->call_count = (uint32_t)chooser->calls.count - piece->first_call;
  return true;
}

void rcv_call_chooser_free(rcv_call_chooser *chooser) {
  free(chooser->calls.items);
  free(chooser->gains.items);
  free(chooser->choices.items);
}
