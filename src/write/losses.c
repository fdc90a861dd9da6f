#include "write/losses.h"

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

static bool has_any(const rcv_font *font, const char *tags) {
  for (; *tags; tags += 4)
    if (rcv_font_table(font, RCV_TAG(tags[0], tags[1], tags[2], tags[3])).size > 0) return true;
  return false;
}

bool rcv_list_losses(const rcv_font *font, rcv_buffer *text) {
  bool any = false;
  for (size_t i = 0; i < RCV_COUNT_OF(losses); i++) {
    if (!has_any(font, losses[i].tags)) continue;
    rcv_buffer_printf(text, "%s%s", any ? ", " : "", losses[i].words);
    any = true;
  }
  return any;
}
