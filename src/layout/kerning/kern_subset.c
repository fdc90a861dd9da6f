#include "layout/kerning/kern_subset.h"

#include "curve/point.h"
#include "layout/kerning/readers.h"
#include "spec/search_hints.h"

enum { SUBTABLE_HEADER_SIZE = 14, PAIR_SIZE = 6, HORIZONTAL_PAIR_LIST = 1 };
enum { MAX_SUBTABLE_PAIRS = (UINT16_MAX - SUBTABLE_HEADER_SIZE) / PAIR_SIZE };

static void add_subtable(const rcv_kerning_pair *pairs, size_t count, const rcv_renumbering *ids,
                         rcv_buffer *kern) {
  rcv_buffer_u16(kern, 0); /* version */
  rcv_buffer_u16(kern, (uint16_t)(SUBTABLE_HEADER_SIZE + count * PAIR_SIZE));
  rcv_buffer_u16(kern, HORIZONTAL_PAIR_LIST);
  rcv_buffer_u16(kern, (uint16_t)count);
  rcv_add_search_hints(kern, count, PAIR_SIZE);
  for (const rcv_kerning_pair *pair = pairs; pair < pairs + count; pair++) {
    rcv_buffer_u16(kern, (uint16_t)rcv_new_id(ids, pair->left));
    rcv_buffer_u16(kern, (uint16_t)rcv_new_id(ids, pair->right));
    rcv_buffer_u16(kern, (uint16_t)(int16_t)rcv_max(INT16_MIN, rcv_min(INT16_MAX, pair->amount)));
  }
}

rcv_status rcv_kern_subset(rcv_bytes kern, const rcv_renumbering *ids, rcv_buffer *subset,
                           rcv_error *error) {
  bool *wanted = calloc(ids->old_count, sizeof *wanted);
  if (!wanted) return RCV_FAIL_MEMORY(error);
  for (uint32_t glyph = 0; glyph < ids->new_count; glyph++) wanted[ids->old_ids[glyph]] = true;
  const rcv_kerning_source source = {.kern = kern, .glyph_count = ids->old_count, .wanted = wanted};
  rcv_kerning_pairs pairs = {0};
  const rcv_status status = rcv_kerning_parse_kern(&source, &pairs, error);
  if (status == RCV_OK && pairs.count > 0) {
    rcv_buffer_u16(subset, 0); /* version */
    rcv_buffer_u16(subset, (uint16_t)((pairs.count - 1) / MAX_SUBTABLE_PAIRS + 1));
    for (size_t first = 0; first < pairs.count; first += MAX_SUBTABLE_PAIRS) {
      const size_t left = pairs.count - first;
      add_subtable(pairs.items + first, left < MAX_SUBTABLE_PAIRS ? left : MAX_SUBTABLE_PAIRS, ids,
                   subset);
    }
  }
  free(pairs.items);
  free(wanted);
  return status;
}
