#include "write/losses.h"

#include "layout/lookups.h"
#include "spec/tags.h"

typedef struct loss {
  const char *tags; /* four letters each */
  const char *words;
} loss;

static const loss losses[] = {{"GSUBmorxmort", "substitution features"},
                              {"GPOSkerx", "mark and contextual positioning"},
                              {"SilfFeat", "Graphite rules"},
                              {"MATH", "math layout"},
                              {"BASEJSTF", "baseline and justification data"},
                              {"vmtx", "vertical metrics"},
                              {"COLRSVG ", "colour"},
                              {"EBDTCBDTsbix", "bitmaps"}};

/* Many fonts have an empty GSUB or GPOS, or a GPOS with only pairs, which are kept. */
static bool is_lost(const rcv_font *font, uint32_t tag) {
  rcv_layout table = {.reader = {.bytes = rcv_font_table(font, tag)}};
  if (table.reader.bytes.size == 0) return false;
  if (tag != RCV_TAG_GSUB && tag != RCV_TAG_GPOS) return true;
  const size_t list = rcv_layout_follow(&table, 0, RCV_LAYOUT_LOOKUP_LIST);
  const size_t count = list ? rcv_layout_count(&table, list, 2) : 0;
  if (tag == RCV_TAG_GSUB) return count > 0;
  for (size_t i = 0; i < count; i++) {
    const size_t lookup = rcv_layout_lookup(&table, i);
    uint16_t type = RCV_POS_PAIR;
    if (rcv_layout_subtable_count(&table, lookup) > 0)
      rcv_layout_subtable(&table, lookup, 0, RCV_POS_EXTENSION, &type);
    if (type != RCV_POS_PAIR) return true;
  }
  return false;
}

static bool has_any(const rcv_font *font, const char *tags, const char *kept_tags) {
  for (; *tags; tags += 4) {
    const uint32_t tag = rcv_tag_from_text(tags);
    if (rcv_tag_index(kept_tags, tag) < 0 && is_lost(font, tag)) return true;
  }
  return false;
}

bool rcv_list_losses(const rcv_font *font, rcv_buffer *text) {
  return rcv_list_losses_except(font, "", text);
}

bool rcv_list_losses_except(const rcv_font *font, const char *kept_tags, rcv_buffer *text) {
  bool any = false;
  for (size_t i = 0; i < RCV_COUNT_OF(losses); i++) {
    if (!has_any(font, losses[i].tags, kept_tags)) continue;
    rcv_buffer_printf(text, "%s%s", any ? ", " : "", losses[i].words);
    any = true;
  }
  return any;
}
