#include "write/cff/calls.h"

bool rcv_spell(rcv_speller *speller, const rcv_offer *offers, const uint32_t *longest_at,
               rcv_piece *piece, uint32_t own_offer) {
  const uint32_t length = piece->length;
  if (!RCV_RESERVE(speller->gains, length + 1) || !RCV_RESERVE(speller->choices, length) ||
      !RCV_RESERVE(speller->calls, speller->calls.count + length))
    return false;
  /* The most that can be gained from each token to the end, and the call there that does it. */
  int32_t *gains = speller->gains.items, best = 0;
  uint32_t *choices = speller->choices.items;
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
  piece->first_call = (uint32_t)speller->calls.count;
  for (uint32_t at = 0; at < length;) {
    const uint32_t id = choices[at];
    if (id) speller->calls.items[speller->calls.count++] = (rcv_call){piece->first + at, id};
    at += id ? offers[id].length : 1;
  }
  piece->call_count = (uint32_t)speller->calls.count - piece->first_call;
  return true;
}

void rcv_speller_free(rcv_speller *speller) {
  free(speller->calls.items);
  free(speller->gains.items);
  free(speller->choices.items);
}
