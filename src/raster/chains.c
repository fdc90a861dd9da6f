#include "raster/chains.h"

bool rcv_find_chains(const rcv_polyline *line, rcv_chord_chains *chains) {
  const int32_t *xs = line->x, *ys = line->y;
  chains->count = 0;
  for (int32_t from = 0, to; (size_t)from < line->count; from = to) {
    const int32_t heading = rcv_polyline_heading(line, (size_t)from);
    to = from + 1;
    if (heading == 0) continue;
    int32_t top = rcv_min_int(ys[from], ys[to]), bottom = rcv_max_int(ys[from], ys[to]);
    for (; ys[to + 1] != RCV_GAP && (xs[to + 1] - xs[to]) * heading > 0; to++) {
      top = rcv_min_int(top, ys[to + 1]);
      bottom = rcv_max_int(bottom, ys[to + 1]);
    }
    const int32_t first = heading > 0 ? from : to, last = from + to - first;
    if (!RCV_PUSH(*chains, (rcv_chord_chain){xs[first], xs[last], top, bottom, first, heading}))
      return false;
  }
  return true;
}
