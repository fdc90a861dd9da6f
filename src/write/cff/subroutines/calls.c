/* Few tokens start a run that a call could shorten. Those are listed first, with no branch, and the
 * search looks at them alone. */
#include "write/cff/subroutines/calls.h"

/* A large font's offers do not fit in the processor's cache, so they are fetched this many sites
 * early, and their prefixes half as early. The number is empirical. */
enum { FETCH_AHEAD = 8 };

static uint32_t list_sites(rcv_call_chooser *chooser, const rcv_offers *offers,
                           const rcv_piece *piece) {
  const uint32_t *repeats = offers->longest_at + piece->first, *of_repeat = offers->of_repeat;
  const uint32_t length = piece->length;
  uint32_t *sites_before = chooser->sites_before.items, count = 0;
  rcv_call *sites = chooser->sites.items;
  for (uint32_t at = 0; at < length; at++) {
    const uint32_t id = of_repeat[repeats[at]];
    sites_before[at] = count;
    sites[count] = (rcv_call){at, id};
    count += id != 0;
  }
  return sites_before[length] = count;
}

/* Leaves in each site the call, or 0, that gains most from there to the end. */
static int32_t weigh_sites(rcv_call_chooser *chooser, const rcv_offer *offers, uint32_t count,
                           uint32_t length, uint32_t own_offer) {
  const uint32_t *sites_before = chooser->sites_before.items;
  rcv_call *sites = chooser->sites.items;
  int32_t *gains = chooser->gains.items, best = 0;
  gains[count] = 0;
  for (uint32_t i = count; i-- > 0;) {
    if (i >= FETCH_AHEAD) {
      __builtin_prefetch(&offers[sites[i - FETCH_AHEAD].offer]);
      __builtin_prefetch(&offers[offers[sites[i - FETCH_AHEAD / 2].offer].prefix]);
    }
    const uint32_t at = sites[i].position;
    uint32_t choice = 0, id = sites[i].offer;
    do {
      const uint32_t is_possible = (offers[id].length <= length - at) & (id != own_offer);
      const uint32_t end = at + (offers[id].length & -is_possible);
      const int32_t gain = is_possible ? offers[id].gain + gains[sites_before[end]] : 0;
      choice = gain > best ? id : choice;
      best = gain > best ? gain : best;
    } while ((id = offers[id].prefix));
    gains[i] = best;
    sites[i].offer = choice;
  }
  return best;
}

bool rcv_choose_calls(rcv_call_chooser *chooser, const rcv_offers *offers, rcv_piece *piece,
                      uint32_t own_offer) {
  const uint32_t length = piece->length;
  if (!RCV_RESERVE(chooser->gains, length + 1) || !RCV_RESERVE(chooser->sites_before, length + 1) ||
      !RCV_RESERVE(chooser->sites, length) ||
      !RCV_RESERVE(chooser->calls, chooser->calls.count + length))
    return false;
  const uint32_t count = list_sites(chooser, offers, piece);
  piece->gain = weigh_sites(chooser, offers->items, count, length, own_offer);
  piece->first_call = (uint32_t)chooser->calls.count;
  rcv_call *next = chooser->calls.items + piece->first_call;
  for (uint32_t i = 0, first = piece->first; i < count;) {
    const rcv_call site = chooser->sites.items[i];
    *next = (rcv_call){first + site.position, site.offer};
    next += site.offer != 0;
    i = chooser->sites_before
            .items[site.position + offers->items[site.offer].length + (site.offer == 0)];
  }
  chooser->calls.count = (size_t)(next - chooser->calls.items);
  piece->call_count = (uint32_t)chooser->calls.count - piece->first_call;
  return true;
}

void rcv_call_chooser_free(rcv_call_chooser *chooser) {
  free(chooser->calls.items);
  free(chooser->sites.items);
  free(chooser->sites_before.items);
  free(chooser->gains.items);
}
